import type { Summary } from "../signals/summary.js";
import type { Message } from "../widget/messages.js";

/** Where a node stands. `idle` lacks a required input; `held` waits for Apply. */
export type NodeState =
  "pending" | "running" | "held" | "done" | "idle" | "error" | "stopped" | "missing" | "untrusted";

/** What is known of a value on a channel without fetching it. */
export interface ValueStatus {
  readonly summary: Summary;
  /** On an input: the title of the node that sent it. */
  readonly title?: string;
}

/** All that a user can see of a node's run. */
export interface NodeStatus {
  readonly state: NodeState;
  readonly messages: readonly Message[];
  /** From 0 to 100, while a run reports it. */
  readonly progress?: number;
  readonly display?: unknown;
  /** The values on each channel. */
  readonly inputs: Readonly<Record<string, readonly ValueStatus[]>>;
  readonly outputs: Readonly<Record<string, readonly ValueStatus[]>>;
  /** What the widget put in place of the automatic summaries. */
  readonly inputSummary?: Summary;
  readonly outputSummary?: Summary;
  /** How long the last run took. */
  readonly ms: number;
}

export interface LiveValue extends ValueStatus {
  /** Changes when the value does. */
  readonly key: string;
}

/** A status with what only the canvas needs. Every status that the engine gives is one. */
export interface LiveStatus extends NodeStatus {
  readonly inputs: Readonly<Record<string, readonly LiveValue[]>>;
  readonly outputs: Readonly<Record<string, readonly LiveValue[]>>;
  /** Changes whenever queries may give new answers. Absent while there is nothing to ask about. */
  readonly revision?: string;
  /** The widget can be unsafe, but was found not to be with this node's settings. */
  readonly harmless?: boolean;
}

export const INITIAL_STATUS: LiveStatus = {
  state: "pending",
  messages: [],
  inputs: {},
  outputs: {},
  ms: 0,
};
