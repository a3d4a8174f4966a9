import { resolve } from "node:path";
import { discoverWidgets } from "@kumquat/core/host";
import { messageOf } from "@kumquat/core/internal";
import { addonsStamp, watchStamp } from "./addons/watch.js";
import { receiveDropped } from "./disk.js";
import { handlersFor } from "./handlers.js";
import { listen, newToken, type Listening, type Routes } from "./http/server.js";
import { Sockets } from "./http/sockets.js";
import type { FoundDraft } from "./state/drafts.js";
import { Workbench, type WorkbenchOptions } from "./workbench.js";

export interface CanvasOptions extends WorkbenchOptions {
  readonly file?: string;
  readonly port?: number;
}

/** What an earlier server left of this file, or without a file, of work begun in this folder. */
function leftOver(bench: Workbench, file: string | undefined): FoundDraft | undefined {
  const mine = bench.drafts
    .abandoned()
    .filter((draft) => (file ? draft.path === resolve(file) : draft.startedIn === process.cwd()));
  for (const { name, dirty } of mine) if (!dirty) bench.drafts.remove(name);
  return mine.find(({ dirty }) => dirty) ?? mine[0];
}

/** Starts the canvas's server and its engine. */
export async function startCanvas(
  options: CanvasOptions,
): Promise<Listening & { problems: readonly string[] }> {
  const sockets = new Sockets();
  const bench = new Workbench(await discoverWidgets(options.search), sockets, options);
  const draft = leftOver(bench, options.file);
  const opening = draft?.dirty ? await bench.readDraft(draft) : await bench.read(options.file);
  if (draft?.dirty) sockets.notify("info", "Your unsaved work has been restored.");
  bench.token = draft?.server?.token ?? newToken();

  const ending = new AbortController();
  const routes: Routes = {
    snapshot: () => bench.snapshot(),
    handlers: handlersFor(bench, ending.signal),
    sites: bench.sites,
    addonFolder: (key) => bench.published.folders.get(key),
    receive: (name, request) => receiveDropped(name, request, bench.document.baseDir),
  };
  const server = await listen(routes, sockets, { port: options.port, token: bench.token });
  bench.show(opening);
  const stopWatching = watchStamp(
    () => [addonsStamp(bench.installation, options.search), bench.addonsStamp],
    () =>
      void bench
        .inTurn(() => bench.reloadAddons())
        .catch((error: unknown) => sockets.notify("error", messageOf(error))),
  );
  return {
    url: server.url,
    problems: bench.installation.problems.map((each) => `${each.package}: ${each.message}`),
    async close() {
      stopWatching();
      ending.abort();
      await server.close();
      await bench.inTurn(() => bench.close());
    },
  };
}
