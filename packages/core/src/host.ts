export type { NodeState, NodeStatus } from "./engine/status.js";
