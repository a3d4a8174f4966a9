import type { Task } from "../extensions/task.js";
import type { Json } from "../signals/json.js";
import type { SummaryLike } from "../signals/summary.js";
import type { ChannelValues, Outputs } from "./channels.js";
import type { MessageHandles, MessageLevel, Messages, ShowOptions } from "./messages.js";
import type { Paths } from "./paths.js";
import type { Progress } from "./progress.js";

/**
 * Returns what `compute` returned the last time that this node used this name, if `dependencies`
 * are the same: inputs and other memos by identity, plain data by content. The result may be a
 * promise, and must be plain data or signal values.
 */
export type Memo = <T>(name: string, dependencies: readonly unknown[], compute: () => T) => T;

/** Runs a task on the worker pool. `progress` gets the task's share done, from 0 to 1. */
export type RunTask = <Args, Result>(
  task: Task<Args, Result>,
  args: Args,
  options?: { progress?(share: number): void },
) => Promise<Result>;

/** The third argument of `run`. Every run starts with no messages, progress or display value. */
export interface RunContext<
  O extends Outputs = Outputs,
  M extends Messages = Messages,
  Display = unknown,
  Action extends string = string,
> {
  /** Shows the declared messages. */
  readonly messages: MessageHandles<M>;
  /** Shows one undeclared note, replacing the last. Without text, clears it. */
  info(text?: string, options?: ShowOptions): undefined;
  /** Shows one undeclared warning, replacing the last. Without text, clears it. */
  warning(text?: string, options?: ShowOptions): undefined;
  /** Shows one undeclared error, replacing the last. Without text, clears it. */
  error(text?: string, options?: ShowOptions): undefined;
  /** Clears the messages of one level, or all. */
  clearMessages(level?: MessageLevel): void;
  readonly progress: Progress;
  /** Replaces the automatic summaries at the foot of the window. */
  readonly summary: { input(summary: SummaryLike): void; output(summary: SummaryLike): void };
  /** Aborted when the run is superseded or stopped. */
  readonly signal: AbortSignal;
  /** Sends a result before `run` ends. Values with different ids reach a `multiple` input together. */
  send<K extends keyof O & string>(
    output: K,
    value: ChannelValues<O>[K] | undefined,
    id?: string | number,
  ): void;
  /** Gives the view a small value of plain data, at once. It stays if the run then fails. */
  display(value: Display): void;
  /** The action that started this run, if one did. */
  readonly action: Action | undefined;
  /** Is there a view? If not, work that only the view needs can be skipped. */
  readonly interactive: boolean;
  /** The workflow's runtime environment. */
  readonly env: Readonly<Record<string, Json>>;
  readonly paths: Paths;
  /** Reruns the node when this file or folder changes. Returns a stamp to use as a memo dependency. */
  dependsOn(path: string): string;
  readonly memo: Memo;
  readonly task: RunTask;
}

/** The second argument of a query: the state of the node's last finished run. */
export interface QueryContext<
  Inputs = Record<string, unknown>,
  Settings = Record<string, unknown>,
> {
  readonly inputs: Inputs;
  /** A view refetches only after a run, so pass view-only settings as the query's arguments. */
  readonly settings: Settings;
  /** Shares its entries with the memo of `run`. */
  readonly memo: Memo;
  /** What `run` stored under a memo's name, if anything. */
  recall<T>(name: string): T | undefined;
}
