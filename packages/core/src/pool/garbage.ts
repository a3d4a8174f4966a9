import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

const COLLECT_FROM_BYTES = 48 << 20;
let dropped = 0;
let collect: (() => void) | undefined;

/**
 * Notes that this thread has let go of shared memory. V8 does not count such memory, so without an
 * explicit collection, replacing a large table again and again would fill the machine.
 */
export function noteGarbage(bytes: number): void {
  if ((dropped += bytes) < COLLECT_FROM_BYTES) return;
  dropped = 0;
  setFlagsFromString("--expose-gc");
  collect ??= runInNewContext("gc") as () => void;
  setImmediate(collect);
}
