import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { startPreview, type PreviewServer } from "@kumquat/canvas/internal";
import { UserError, type AnyWidget } from "@kumquat/core";
import {
  expectNewBuild,
  fileStamp,
  isWidget,
  messageOf,
  moduleFolders,
} from "@kumquat/core/internal";
import { readTable } from "@kumquat/table";
import { build, type Plugin } from "esbuild";
import { inputFor } from "../widget-test/channels.js";
import { TestNode } from "../widget-test/node.js";
import { toPreviewed } from "./window.js";

const POLL_MS = 300;

export interface LiveOptions {
  readonly module: string;
  /** Data files, each as `FILE` or `INPUT=FILE`. */
  readonly data: readonly string[];
  readonly widget?: string;
  readonly port?: number;
  note(text: string): void;
}

/** The widget has to share this package's copy of the host, also where it has none of its own. */
const sameHost: Plugin = {
  name: "same-host",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^@kumquat\/(core|table|ui)(\/|$)/ }, ({ path }) => {
      return { path: import.meta.resolve(path), external: true };
    }),
};

/** Node imports a file only once, so each build goes to a new one. */
async function importAfresh(module: string, outfile: string): Promise<AnyWidget[]> {
  const define = { "import.meta.url": JSON.stringify(pathToFileURL(module).href) };
  const common = { bundle: true, platform: "node", format: "esm", packages: "external" } as const;
  await build({
    ...common,
    entryPoints: [module],
    outfile,
    define,
    sourcemap: true,
    logLevel: "silent",
    plugins: [sameHost],
  });
  expectNewBuild();
  return [...new Set(Object.values(await import(pathToFileURL(outfile).href)).filter(isWidget))];
}

function pick(widgets: readonly AnyWidget[], { module, widget: id }: LiveOptions): AnyWidget {
  const found = widgets.find(({ definition }) => (id ?? definition.id) === definition.id);
  if (found) return found;
  const ids = widgets.map(({ definition }) => definition.id).join(", ");
  throw new UserError(
    ids ? `${module} has no widget "${id}". It has ${ids}.` : `${module} exports no widget.`,
  );
}

async function feed(node: TestNode, data: readonly string[]): Promise<void> {
  for (const given of data) {
    const [, name, path] = (!existsSync(given) && /^([^=]+)=(.+)$/s.exec(given)) || [
      given,
      undefined,
      given,
    ];
    const { table } = await readTable(path);
    node.receive(name ?? inputFor(node.widget, table), table, path);
  }
}

/** Shows a widget from its source, and builds it again whenever a file beside or below it is saved. */
export async function previewModule(
  options: LiveOptions,
): Promise<Pick<PreviewServer, "url" | "close">> {
  const module = resolve(options.module);
  if (!existsSync(module)) throw new UserError(`There is no module ${options.module}.`);
  const source = dirname(module);
  // From here, the widget's own dependencies are found.
  const cache = join(moduleFolders(source)[0] ?? join(source, "node_modules"), ".cache");
  mkdirSync(cache, { recursive: true });
  const scratch = mkdtempSync(join(cache, "kumquat-preview-"));
  process.once("exit", () => rmSync(scratch, { recursive: true, force: true }));
  process.setSourceMapsEnabled(true);
  let [count, stamp] = [0, sourceStamp(source)];
  let node: TestNode | undefined;

  async function load() {
    const folder = join(scratch, String(count++));
    const widgets = await importAfresh(module, join(folder, "module.mjs"));
    const widget = pick(widgets, options);
    if (!node && !options.widget && widgets.length > 1) {
      const ids = widgets.map(({ definition }) => definition.id).join(", ");
      options.note(`Showing ${widget.definition.id}. With --widget, choose among ${ids}.`);
    }
    const { settings } = widget.definition;
    const next = new TestNode(
      widget,
      (settings.safeParse(node?.settings).data ?? settings.parse({})) as TestNode["settings"],
      {},
    );
    await feed(next, options.data);
    const previewed = await toPreviewed(next, source, join(folder, "assets"));
    node?.stop();
    node = next;
    return previewed;
  }

  const server = await startPreview(await load(), options.port);
  let loading = Promise.resolve();
  const timer = setInterval(() => {
    if (stamp === (stamp = sourceStamp(source))) return;
    loading = loading.then(load).then(server.replace, (error: unknown) => {
      options.note(messageOf(error));
      server.notify("error", `The last working build is shown. ${messageOf(error)}`);
    });
  }, POLL_MS);
  return { url: server.url, close: () => (clearInterval(timer), node?.stop(), server.close()) };
}

function sourceStamp(folder: string): string {
  const names = readdirSync(folder).filter(
    (name) => name !== "node_modules" && !name.startsWith("."),
  );
  return names.map((name) => fileStamp(join(folder, name))).join();
}
