import { Script } from "node:vm";

const KEY = "kumquat.timed-work";
const call = new Script(`globalThis[Symbol.for("${KEY}")]()`, { filename: "time-limit" });

/**
 * Calls `work`, and cuts it off if it keeps the thread busy for too long, even inside a regular
 * expression or WebAssembly. With 0 seconds there is no limit.
 */
export function withinSeconds<T>(seconds: number, work: () => T, tooSlow: () => Error): T {
  if (seconds === 0) return work();
  Reflect.set(globalThis, Symbol.for(KEY), work);
  try {
    return call.runInThisContext({ timeout: Math.ceil(1000 * seconds), displayErrors: false }) as T;
  } catch (error) {
    const cutOff = (error as NodeJS.ErrnoException | null)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    throw cutOff ? tooSlow() : error;
  } finally {
    Reflect.deleteProperty(globalThis, Symbol.for(KEY));
  }
}

/** The longest time limit that can be set: a day. */
export const MOST_SECONDS = 86_400;
