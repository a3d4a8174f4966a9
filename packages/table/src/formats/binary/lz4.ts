import lz4 from "lz4js";
import { asBuffer } from "../source.js";

const MAGIC = 0x184d2204;
const [BLOCK_CHECKSUMS, CONTENT_SIZE] = [0x10, 0x08];
const STORED = 2 ** 31;

/**
 * Unpacks an LZ4 frame that is to have this length. The library believes the size of each block,
 * and a wrong one keeps it busy for many seconds, so the blocks are walked here.
 */
export function unlz4(input: Uint8Array, length: number): Uint8Array {
  const frame = asBuffer(input);
  if (frame.readUInt32LE(0) !== MAGIC) throw new Error("a buffer is not LZ4");
  const flags = frame[4];
  const output = new Uint8Array(length);
  let [at, filled] = [flags & CONTENT_SIZE ? 15 : 7, 0];
  for (let header; (header = frame.readUInt32LE(at)) !== 0;) {
    const [start, size] = [at + 4, header % STORED];
    if (start + size > frame.length) throw new Error("a block is longer than its buffer");
    if (header >= STORED) output.set(frame.subarray(start, start + size), filled);
    filled =
      header >= STORED ? filled + size : lz4.decompressBlock(frame, output, start, size, filled);
    at = start + size + (flags & BLOCK_CHECKSUMS ? 4 : 0);
  }
  if (filled !== length) throw new Error("a buffer has a wrong size");
  return output;
}
