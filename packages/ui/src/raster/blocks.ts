/** A multiple of 4, so that no pixel's channels are parted. */
const BLOCK = 4096;

/**
 * Does long work a block at a time. V8 optimizes a short loop that is called often after a few
 * calls, and for good; one long loop it optimizes in mid-run, and discards at its end, each time.
 */
export function inBlocks(length: number, work: (start: number, end: number) => void): void {
  for (let start = 0; start < length; start += BLOCK) work(start, Math.min(length, start + BLOCK));
}
