export { WidgetDiscovery } from "./discovery/discovery.js";
export type {
  AddonInfo,
  DiscoveryHandler,
  DiscoveryOptions,
  DiscoveryProblem,
} from "./discovery/discovery.js";
export {
  discoverWidgets,
  type Installation,
  type SearchOptions,
} from "./discovery/installation.js";
export type { Assessment, ResolvedEffect } from "./engine/effects.js";
export { Engine, type EngineOptions } from "./engine/engine.js";
export type { NodeState, NodeStatus } from "./engine/status.js";
export { loadWorkflow, saveWorkflow, type LoadedWorkflow } from "./workflow/files.js";
export type { ImportReport } from "./orange/import.js";
export { exportScript, type ScriptOptions } from "./script/files.js";
