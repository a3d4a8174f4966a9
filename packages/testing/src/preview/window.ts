import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { PreviewedNode } from "@kumquat/canvas/internal";
import type { Preview } from "@kumquat/core";
import type { TestNode } from "../widget-test/node.js";
import { buildAssets, moduleFolderOf } from "./assets.js";

/** How a widget is shown in a browser. */
export interface ShowOptions {
  /** The folder that the widget's `view` is relative to. The default is `src`, or else `dist`. */
  readonly from?: string | URL;
  /** The default is any free one. */
  readonly port?: number;
  /** Gets the page's address. The default prints it, and opens it in the user's browser. */
  open?(url: string): unknown;
}

/** A node under test as the preview's server needs it. `folder` takes the files for the browser. */
export async function toPreviewed(
  node: TestNode,
  from: string,
  folder: string,
): Promise<PreviewedNode> {
  return {
    widget: await buildAssets(node.widget, from, folder),
    folder,
    baseDir: resolve(node.surroundings.baseDir ?? "."),
    settings: node.settings,
    status: () => node.session.status,
    onChange: (listener) => (node.on("change", listener), () => void node.off("change", listener)),
    configure: (settings) => node.configure({ ...node.description.defaults, ...settings }),
    apply: (action) => node.schedule(action),
    stop: () => node.stop(),
    query: (name, args) => node.ask(name, args),
    shape: (input) => node.session.shape(input),
    async preview(key) {
      const all = [...Object.values(node.inputs).flat(), ...node.outputs];
      const { envelope, types } = all.find(({ value }) => value.envelope.key === key)?.value ?? {};
      return (
        envelope &&
        types &&
        node.executor.submit<Preview>({ kind: "preview", value: key, type: types[0] }, [envelope])
      );
    },
  };
}

/** Shows a node in a browser, until its page is closed. */
export async function showWindow(node: TestNode, { from, port, open }: ShowOptions): Promise<void> {
  const { openBrowser, startPreview } = await import("@kumquat/canvas/internal");
  const source = moduleFolderOf(node.widget, from instanceof URL ? fileURLToPath(from) : from);
  const folder = mkdtempSync(join(tmpdir(), "kumquat-preview-"));
  let server;
  try {
    server = await startPreview(await toPreviewed(node, source, folder), port);
    if (!open) console.log(`${node.description.name} is at ${server.url}\nClose its tab to go on.`);
    await (open ?? openBrowser)(server.url);
    await server.closed;
  } finally {
    await server?.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
