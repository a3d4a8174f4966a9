import { defineImplementation, type Implementation } from "./implementation.js";

/** What a task gets besides its arguments. */
export interface TaskContext {
  readonly signal: AbortSignal;
  /** Reports the share done, from 0 to 1. Throws once the task is cancelled. */
  progress(share: number): void;
}

/** A piece of work that `ctx.task` can run on another thread. */
export interface Task<Args = never, Result = unknown> extends Implementation {
  readonly kind: "task";
  run(args: Args, ctx: TaskContext): Result | Promise<Result>;
}

/** Declares a task. Its arguments and result are plain data or signal values. */
export function defineTask<Args, Result>(
  definition: Pick<Task<Args, Result>, "id" | "run">,
): Task<Args, Result> {
  return defineImplementation({ ...definition, kind: "task" });
}
