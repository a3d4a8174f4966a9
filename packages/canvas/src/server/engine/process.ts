// The entry point of the engine's process.
import { Engine } from "@kumquat/core/host";
import { insideEngine, type EngineInside, type EngineOptionsInside } from "@kumquat/core/internal";
import type { LiveStatus } from "@kumquat/core/internal/browser";
import { Scheme, WidgetRegistry } from "@kumquat/core/scheme";
import type { EngineMethods, EngineStart, ServerMethods } from "./methods.js";
import { Peer } from "./peer.js";

const BATCH_MS = 12;

let engine: EngineInside;
let suspects = new Set<string>();
const changed = new Map<string, LiveStatus>();

function flush(): void {
  server.tell(
    "statuses",
    [...changed].filter(([id]) => engine.scheme.hasNode(id)),
  );
  changed.clear();
}

function start({ descriptions, setup, workflow, baseDir, dataDirs, ...rest }: EngineStart): void {
  const registry = new WidgetRegistry();
  for (const each of descriptions) {
    if ("qualifiedName" in each) registry.registerWidget(each);
    else registry.registerCategory(each);
  }
  const installation = { registry, setup, addons: [], problems: [], stamps: [] };
  const options: EngineOptionsInside = {
    baseDir,
    dataDirs,
    interactive: true,
    trust: (node, assessment) => server.call("trust", node, assessment),
    onMigrated: (change) => server.tell("migrated", change),
  };
  engine = insideEngine(new Engine(new Scheme(registry, workflow), installation, options));
  engine.on("status", (id, status) => {
    if (changed.size === 0) setTimeout(flush, BATCH_MS);
    changed.set(id, status as LiveStatus);
  });
  engine.signals.on("processingStarted", (id) => server.tell("running", id, true));
  engine.signals.on("processingFinished", (id) => server.tell("running", id, false));
  if (rest.paused) engine.signals.pause();
  suspects = new Set(rest.suspects);
  for (const id of suspects) engine.stop(id);
  engine.signals.on("updatesPending", (id) => suspects.has(id) && engine.stop(id));
}

const methods: EngineMethods = {
  start,
  change(changes, baseDir) {
    for (const change of changes) {
      if (change.type === "setSettings" || change.type === "removeNode") suspects.delete(change.id);
    }
    engine.scheme.apply(...changes);
    engine.baseDir = baseDir;
  },
  pause: (paused) => (paused ? engine.signals.pause() : engine.signals.start()),
  apply(node, action) {
    suspects.delete(node);
    engine.apply(node, action);
  },
  invalidate: (node) => engine.signals.invalidate(node),
  stop: (node) => engine.stop(node),
  query: (node, name, args) => engine.query(node, name, args),
  shape: (node, input) => engine.shape(node, input),
  preview: (node, key) => engine.preview(node, key),
  assess: (node) => engine.assess(node),
};

const server = new Peer<ServerMethods>(process as never, methods);

// The server decides when this process ends, also on Ctrl-C. Without the server, it ends itself.
process.on("SIGINT", () => {});
process.on("disconnect", async () => {
  setTimeout(() => process.kill(process.pid, "SIGKILL"), 2000).unref();
  await engine?.close();
  process.exit();
});
