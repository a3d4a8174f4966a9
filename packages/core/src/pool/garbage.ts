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

/** Asking the process for its memory would slow down a chain of light widgets. */
const WATCH_FROM_BYTES = 1 << 20;

/** Work on large inputs leaves shared scratch memory behind. Call the result when the job ends. */
export function watchScratch(isQuery: boolean, inputBytes: number): () => void {
  // Queries leave little, and a collection would hold up the next step of a zoom.
  if (isQuery) return () => noteGarbage(inputBytes / 256);
  const inUse = () => (inputBytes < WATCH_FROM_BYTES ? 0 : process.memoryUsage().arrayBuffers);
  const before = inUse();
  // Counting all of the growth made cross-validation collect so often that it was a fifth slower.
  // What is freed meanwhile hides growth, so a share of the inputs always counts.
  return () => noteGarbage(Math.max(inputBytes / 16, (inUse() - before) / 4));
}
