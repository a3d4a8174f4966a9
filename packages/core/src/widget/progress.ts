/** A progress bar that counts towards a total. */
export interface ProgressBar {
  /** Throws once the run is cancelled, so a loop that reports progress also stops at once. */
  advance(amount?: number): void;
  finish(): void;
}

/** Three ways to report progress. The bar is cleared when `run` ends or throws. */
export interface Progress {
  /** Shows a bar for as long as `work` takes. */
  <T>(total: number, work: (bar: ProgressBar) => T): T;
  /** The same, with a total of 1. */
  <T>(work: (bar: ProgressBar) => T): T;
  /** A bar to pass around and finish yourself. */
  start(total?: number): ProgressBar;
  /** Sets the bar, from 0 to 100. Throws once the run is cancelled. */
  set(percent: number): void;
  clear(): void;
}

/** Smaller changes are not worth a message to another thread. */
const SMALLEST_STEP = 0.5;

export function createProgress(
  signal: AbortSignal,
  report: (percent: number | undefined) => void,
): Progress {
  let last: number | undefined;

  function set(percent: number): void {
    signal.throwIfAborted();
    if (Number.isNaN(percent)) return;
    const next = Math.min(100, Math.max(0, percent));
    if (next === last) return;
    if (last === undefined || next === 100 || Math.abs(next - last) >= SMALLEST_STEP) {
      report((last = next));
    }
  }

  function clear(): void {
    if (last !== undefined) report((last = undefined));
  }

  function start(total = 1): ProgressBar {
    let done = 0;
    set(0);
    return { advance: (amount = 1) => set((100 * (done += amount)) / total), finish: clear };
  }

  type Work<T> = (bar: ProgressBar) => T;
  function scoped<T>(first: number | Work<T>, second?: Work<T>): T {
    const work = (second ?? first) as Work<T>;
    let result: T | undefined;
    try {
      result = work(start(typeof first === "number" ? first : 1));
      return result instanceof Promise ? (result.finally(clear) as T) : result;
    } finally {
      if (!(result instanceof Promise)) clear();
    }
  }

  return Object.assign(scoped, { start, set, clear });
}
