import type { RunTask } from "@kumquat/core";

/** How a caller follows, stops and spreads long work. A task's context fits as it is. */
export interface WorkOptions {
  readonly signal?: AbortSignal;
  /** Gets the share done, from 0 to 1. */
  progress?(share: number): void;
  /** A widget's `ctx.task`. Without it, tasks run in the caller's thread. */
  readonly task?: RunTask;
}

/** What the code of a learner or a preprocessor gets. */
export interface WorkContext {
  readonly signal: AbortSignal;
  /** Reports the share done, from 0 to 1. Throws once the work is cancelled. */
  progress(share: number): void;
  readonly task: RunTask;
  /** Tells the user of something that did not stop the work, such as no convergence. */
  warn(text: string): void;
}

export function workContext(options: WorkOptions, warn: (text: string) => void): WorkContext {
  const signal = options.signal ?? new AbortController().signal;
  const checked = (report?: (share: number) => void) => (share: number) => {
    signal.throwIfAborted();
    report?.(share);
  };
  const inThisThread: RunTask = async (task, args, { progress } = {}) =>
    task.run(args, { signal, progress: checked(progress) });
  const progress = checked((share) => options.progress?.(share));
  return { signal, progress, task: options.task ?? inThisThread, warn };
}

/** The context of one stage of the work, which fills the bar between two shares. */
export function stage(ctx: WorkContext, from: number, to: number): WorkContext {
  return { ...ctx, progress: (share) => ctx.progress(from + share * (to - from)) };
}
