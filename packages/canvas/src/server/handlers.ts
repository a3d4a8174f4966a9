import { UserError } from "@kumquat/core";
import { exportScript } from "@kumquat/core/host";
import type { Handlers } from "../protocol/calls.js";
import { installAddon, removeAddon } from "./addons/install.js";
import { searchAddons } from "./addons/npm.js";
import { pickerHandlers } from "./disk.js";
import { duplicate, paste } from "./document/paste.js";
import { draftOffer, exampleOffers } from "./document/sources.js";
import type { Workbench } from "./workbench.js";

/** What the server does for each call from a page. `signal` ends the work of npm. */
export function handlersFor(bench: Workbench, signal: AbortSignal): Handlers {
  const { supervisor, trust, preferences, sockets, options } = bench;
  const watcher = { signal, onOutput: (text: string) => sockets.broadcast({ type: "npm", text }) };
  const reloadAddons = () => bench.inTurn(() => bench.reloadAddons());
  return {
    edit(edit) {
      const { document } = bench;
      document.edit(edit);
      for (const change of edit.changes) {
        trust.noteEdit(document, change);
        preferences.rememberOptions(document.scheme, change);
      }
    },
    undo: () => bench.document.travel("undo"),
    redo: () => bench.document.travel("redo"),
    paste: ({ text, at }) => paste(bench.document, text, at),
    duplicate: (part) => duplicate(bench.document, part),

    query: ({ node, name, args }) => supervisor.engine.call("query", node, name, args),
    shape: ({ node, input }) => supervisor.engine.call("shape", node, input),
    preview: ({ node, key }) => supervisor.engine.call("preview", node, key),
    site: ({ node, query }) => bench.sites.open(node, query),
    apply: ({ node, action }) => supervisor.engine.call("apply", node, action),
    stop: ({ node }) => supervisor.engine.call("stop", node),
    pause({ paused }) {
      bench.paused = paused;
      supervisor.tell("pause", paused);
      sockets.broadcast({ type: "paused", paused });
    },
    review: async () => (await bench.assessAll()).filter(({ allowed }) => !allowed),
    async consent({ nodes }) {
      const { document } = bench;
      const agreed = (await bench.assessAll()).filter((now) =>
        nodes.some((seen) => seen.node === now.node && seen.fingerprint === now.fingerprint),
      );
      trust.remember(agreed);
      for (const each of agreed) {
        trust.adopt(document, each.node, each);
        supervisor.tell("invalidate", each.node);
      }
      if (agreed.length < nodes.length)
        throw new UserError("A node has changed meanwhile. Review it again.");
    },

    open: ({ source, discard }) =>
      bench.inTurn(async () => bench.show(await bench.read(source), { discard })),
    save: ({ path, overwrite }) => bench.inTurn(() => bench.save(path, overwrite)),
    offers: () => ({
      examples: exampleOffers(options.examples, bench.installation.registry),
      drafts: bench.drafts
        .abandoned()
        .filter(({ dirty }) => dirty)
        .map(draftOffer),
    }),
    script: ({ language }) => exportScript(bench.document.scheme, bench.installation, { language }),
    ...pickerHandlers(() => bench.document.baseDir),

    setTheme: ({ theme }) => preferences.update(() => ({ theme })),
    acceptTip: ({ tip }) =>
      preferences.update(({ tips }) => ({ tips: [...new Set([...tips, tip])] })),
    searchAddons: ({ text }) => searchAddons(text),
    installAddon: ({ spec }) => installAddon(spec, options.search, watcher).then(reloadAddons),
    removeAddon: ({ name }) => removeAddon(name, watcher).then(reloadAddons),
  };
}
