import { AsyncLocalStorage } from "node:async_hooks";
import { UserError } from "@kumquat/core";
import { withinSeconds } from "../../limits/time.js";

/** Whose code is running, also in callbacks, so that a stray error is laid at the right door. */
const current = new AsyncLocalStorage<Supervisor>();
const active = new Set<Supervisor>();

const onException = (error: unknown) => current.getStore()?.uncaught(error);

function onRejection(error: unknown): void {
  const supervisor = current.getStore();
  if (supervisor) supervisor.fail(error);
  // It is no script's, so it must take the course that it would have without this listener.
  else if (process.listenerCount("unhandledRejection") === 1) throw error;
}

function listen(how: "on" | "off"): void {
  process[how]("uncaughtExceptionMonitor", onException);
  process[how]("unhandledRejection", onRejection);
}

/** A loop notices the time limit by itself, and can then tell its line, so it gets the first chance. */
const GRACE_SECONDS = 0.25;

type Handle = NodeJS.Timeout | NodeJS.Immediate;
type Callback = (...args: unknown[]) => void;

/** Sees one run of a script to its end: a result, an error from anywhere in it, or the time limit. */
export class Supervisor {
  private failure?: { error: unknown };
  private reject?: (error: unknown) => void;
  private readonly waiting = new Map<Handle, () => void>();
  private readonly started = performance.now();
  private checkedAt = this.started;
  private stride = 1;

  constructor(
    private readonly seconds: number,
    private readonly signal: AbortSignal,
    private readonly events: { onTick(): void; onUncaught(error: unknown): void },
  ) {}

  uncaught(error: unknown): void {
    this.fail(error);
    this.events.onUncaught(error);
  }

  fail(error: unknown): void {
    this.failure ??= { error };
    this.loop.turnsLeft = 0;
    this.reject?.(this.failure.error);
  }

  /** Every turn of every loop counts down, so as to look at the clock about once a millisecond. */
  readonly loop = {
    turnsLeft: 0,
    check: (): void => {
      this.check();
      if (this.failure) {
        this.loop.turnsLeft = 0;
        throw this.failure.error;
      }
      const now = performance.now();
      this.stride = now - this.checkedAt < 1 ? Math.min(2 * this.stride, 1 << 12) : 1;
      [this.loop.turnsLeft, this.checkedAt] = [this.stride, now];
    },
  };

  /** Starts the script's own code. Up to its first `await`, even a call that never returns is cut off. */
  readonly start = <T>(body: () => T): T =>
    withinSeconds(this.seconds && this.seconds + GRACE_SECONDS, body, () => this.tooSlow());

  /** Timers that end with the script, so that none goes off in a later run. */
  readonly timers = {
    setTimeout: this.tracked(setTimeout, clearTimeout, true),
    setInterval: this.tracked(setInterval, clearInterval, false),
    setImmediate: this.tracked(setImmediate, clearImmediate, true),
    clearTimeout: (handle?: Handle) => this.cancel(handle, clearTimeout),
    clearInterval: (handle?: Handle) => this.cancel(handle, clearInterval),
    clearImmediate: (handle?: Handle) => this.cancel(handle, clearImmediate),
  };

  /** Resolves to the script's result, and to how many timers it left behind. */
  async watch<T>(script: () => Promise<T>): Promise<{ result: T; timersLeft: number }> {
    const ticker = setInterval(() => this.check(), 50);
    if (active.add(this).size === 1) listen("on");
    try {
      const failed = new Promise<never>((_resolve, reject) => (this.reject = reject));
      const result = await Promise.race([failed, current.run(this, script)]);
      // A rejection that nobody awaited is reported only after this turn of the event loop.
      await Promise.race([failed, new Promise((resolve) => setImmediate(resolve))]);
      return { result, timersLeft: this.waiting.size };
    } catch (error) {
      this.fail(error);
      await new Promise((resolve) => setImmediate(resolve));
      throw error;
    } finally {
      clearInterval(ticker);
      for (const cancel of this.waiting.values()) cancel();
      active.delete(this);
      if (active.size === 0) listen("off");
    }
  }

  private check(): void {
    this.events.onTick();
    if (this.signal.aborted) this.fail(this.signal.reason);
    if (this.seconds > 0 && performance.now() - this.started > 1000 * this.seconds) {
      this.fail(this.tooSlow());
    }
  }

  private tooSlow(): Error {
    const cure = "If it needs longer, raise its time limit.";
    return new UserError(`The script was still running after ${this.seconds} s. ${cure}`);
  }

  private cancel(handle: Handle | undefined, clear: (handle: never) => void): void {
    if (handle) this.waiting.delete(handle);
    clear(handle as never);
  }

  private tracked(
    start: (callback: Callback, ...args: never[]) => Handle,
    clear: (handle: never) => void,
    once: boolean,
  ) {
    const tracked = (callback: Callback, ...rest: never[]): Handle => {
      const fire: Callback = (...args) => {
        if (once) this.waiting.delete(handle);
        try {
          callback(...args);
        } catch (error) {
          this.fail(error);
        }
      };
      const handle = start(fire, ...rest);
      if (active.has(this)) this.waiting.set(handle, () => clear(handle as never));
      else clear(handle as never);
      return handle;
    };
    // This keeps util.promisify working on it.
    return Object.setPrototypeOf(tracked, start) as typeof tracked;
  }
}
