import type { Task } from "@kumquat/core";
import { workContext, type WorkContext } from "./context.js";

/** Enough parts to keep a pool busy, and few enough to keep sending them cheap. */
const MOST_PARTS = 16;
/** Work of fewer elementary steps is done sooner than it is sent. */
const WORTH_SENDING = 2e6;

/** Runs a task on stretches of `count` items, on the pool if their `steps` make that worthwhile. */
export function spread<Args, Result>(
  ctx: WorkContext,
  task: Task<Args & { from: number; to: number }, Result>,
  args: Args,
  { count, steps }: { count: number; steps: number },
): Promise<Result[]> {
  const parts = steps < WORTH_SENDING ? 1 : Math.min(count, MOST_PARTS);
  const run = parts > 1 ? ctx.task : workContext({ signal: ctx.signal }, ctx.warn).task;
  const shares = new Float64Array(parts);
  const results = Array.from(shares, async (_, part) => {
    const [from, to] = [part, part + 1].map((edge) => Math.floor((edge * count) / parts));
    function progress(share: number): void {
      shares[part] = share;
      // A report from another thread may arrive after a stop, when throwing would reach nobody.
      if (!ctx.signal.aborted) ctx.progress(shares.reduce((sum, each) => sum + each) / parts);
    }
    ctx.signal.throwIfAborted();
    const result = await run(task, { ...args, from, to }, { progress });
    progress(1);
    return result;
  });
  return Promise.all(results);
}
