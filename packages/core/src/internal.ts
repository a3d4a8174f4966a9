// For Kumquat's own packages. Not covered by the API promise.
export * from "./internal-browser.js";
export { InlineExecutor } from "./engine/inline-executor.js";
export type { OutputValue, SignalValue } from "./engine/jobs.js";
export { NodeSession, runKey, type NodeInputs } from "./engine/node-session.js";
export { ValueStore } from "./engine/value-store.js";
export { describeWidget } from "./registry/describe.js";
export { migrateSettings, parseSettings } from "./settings/parse.js";
export { catalog } from "./signals/catalog.js";
export { pack, unpack } from "./signals/pack.js";
export { sameData } from "./signals/same.js";
export { nameOf, previewOf, typeOf } from "./signals/type.js";
export { fileStamp } from "./system/files.js";
export { isWidget } from "./widget/define.js";
