import { randomUUID } from "node:crypto";
import type { Preview, StoredSettings } from "@kumquat/core";
import type { LiveStatus } from "@kumquat/core/internal/browser";
import { Scheme, WidgetRegistry, type WidgetDescription } from "@kumquat/core/scheme";
import { DEFAULT_PREFERENCES, type Snapshot } from "../protocol/events.js";
import { publishCatalog } from "./catalog.js";
import { pickerHandlers } from "./disk.js";
import { Document } from "./document/document.js";
import { listen, type Listening, type Routes } from "./http/server.js";
import { Sites } from "./http/sites.js";
import { Sockets } from "./http/sockets.js";
import type { Notify } from "./state/files.js";

/** One node that runs in the caller's thread. */
export interface PreviewedNode {
  /** Its view, icon and help page are below `folder`. */
  readonly widget: WidgetDescription;
  readonly folder: string;
  readonly baseDir: string;
  readonly settings: StoredSettings;
  status(): LiveStatus;
  /** Returns a function that stops listening. */
  onChange(listener: () => void): () => void;
  configure(settings: StoredSettings): void;
  apply(action?: string): void;
  stop(): void;
  query(name: string, args: unknown): Promise<unknown>;
  shape(input: string): Promise<unknown>;
  preview(key: string): Promise<Preview | undefined>;
}

export interface PreviewServer extends Listening {
  /** Shows another node, such as the same widget after a rebuild. */
  replace(node: PreviewedNode): void;
  readonly notify: Notify;
  /** Resolves when a page has been open, and none has been for a moment. */
  readonly closed: Promise<void>;
}

const ID = "widget";
/** Long enough for a page to reload. */
const GRACE_MS = 1500;

function present(node: PreviewedNode, sockets: Sockets) {
  const registry = new WidgetRegistry();
  registry.registerWidget(node.widget);
  const scheme = new Scheme(registry);
  scheme.newNode(node.widget, { id: ID, settings: node.settings });
  const document = new Document({ scheme, baseDir: node.baseDir });
  document.on("changed", (changes, author) => {
    sockets.broadcast({ type: "changed", changes, author, document: document.info });
    node.configure(scheme.node(ID).settings);
  });
  const stamps: [string, string, string][] = [[node.widget.module, node.folder, randomUUID()]];
  const leave = node.onChange(() =>
    sockets.broadcast({ type: "statuses", statuses: [[ID, node.status()]] }),
  );
  return {
    node,
    document,
    leave,
    ...publishCatalog({ registry, addons: [], problems: [], stamps }),
  };
}

/** Serves one widget's window, without the canvas. It stores nothing in the user's folder. */
export async function startPreview(first: PreviewedNode, port = 0): Promise<PreviewServer> {
  const sockets = new Sockets();
  let shown = present(first, sockets);
  const sites = new Sites((_node, name, args) => shown.node.query(name, args));
  const snapshot = (): Snapshot => ({
    type: "snapshot",
    mode: "preview",
    catalog: shown.catalog,
    document: shown.document.info,
    workflow: shown.document.scheme.workflow,
    statuses: [[ID, shown.node.status()]],
    paused: false,
    preferences: DEFAULT_PREFERENCES,
    edits: shown.document.edits,
  });
  const routes: Routes = {
    snapshot,
    sites,
    addonFolder: (key) => shown.folders.get(key),
    handlers: {
      edit: (edit) => shown.document.edit(edit),
      undo: () => shown.document.travel("undo"),
      redo: () => shown.document.travel("redo"),
      query: ({ name, args }) => shown.node.query(name, args),
      shape: ({ input }) => shown.node.shape(input),
      preview: ({ key }) => shown.node.preview(key),
      site: ({ query }) => sites.open(ID, query),
      apply: ({ action }) => shown.node.apply(action),
      stop: () => shown.node.stop(),
      acceptTip: () => {},
      ...pickerHandlers(() => shown.node.baseDir),
    },
  };
  const server = await listen(routes, sockets, { port });
  let resolve = () => {};
  const closed = new Promise<void>((done) => (resolve = done));
  sockets.onLeft = () =>
    setTimeout(() => sockets.server.clients.size === 0 && resolve(), GRACE_MS).unref();
  return {
    url: server.url,
    notify: sockets.notify,
    closed,
    replace(node) {
      shown.leave();
      shown = present(node, sockets);
      sockets.broadcast(snapshot());
    },
    async close() {
      shown.leave();
      resolve();
      await server.close();
    },
  };
}
