import { setImmediate } from "node:timers/promises";
import type { ReadOptions } from "./options.js";

/** Reports the share done, and lets a request to stop get through. */
export async function pace(
  options: Pick<ReadOptions, "signal" | "progress">,
  share?: number,
): Promise<void> {
  if (share !== undefined) options.progress?.(share);
  if (!options.signal) return;
  await setImmediate();
  options.signal.throwIfAborted();
}
