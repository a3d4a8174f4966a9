import { crc32, deflateRawSync } from "node:zlib";

interface RawEntry {
  name: string | Uint8Array;
  content?: string | Uint8Array;
  /** What the headers claim, where that differs from the truth. */
  size?: number;
  crc?: number;
  flags?: number;
  mode?: number;
}

/** Little-endian numbers, each given with its width in bytes. */
const fields = (...pairs: [width: number, value: number][]) =>
  Buffer.concat(
    pairs.map(([width, value]) => {
      const bytes = Buffer.alloc(width);
      bytes.writeUIntLE(value, 0, width);
      return bytes;
    }),
  );

/** A ZIP archive written from the format's description, so that it can be as wrong as a test needs. */
export function rawZip(...entries: RawEntry[]): Buffer {
  const [bodies, directory]: Buffer[][] = [[], []];
  for (const { name: given, content = "x", size, crc, flags = 0, mode = 0o100644 } of entries) {
    const [name, plain] = [Buffer.from(given), Buffer.from(content)];
    const packed = deflateRawSync(plain);
    const shared = Buffer.concat([
      fields([2, 20], [2, flags], [2, 8], [4, 0], [4, crc ?? crc32(plain)]),
      fields([4, packed.length], [4, size ?? plain.length], [2, name.length], [2, 0]),
    ]);
    const place = fields([6, 0], [4, mode * 0x10000], [4, Buffer.concat(bodies).length]);
    directory.push(fields([4, 0x02014b50], [2, 0x314]), shared, place, name);
    bodies.push(fields([4, 0x04034b50]), shared, name, packed);
  }
  const [body, index] = [Buffer.concat(bodies), Buffer.concat(directory)];
  const counts = fields([4, 0x06054b50], [4, 0], [2, entries.length], [2, entries.length]);
  return Buffer.concat([body, index, counts, fields([4, index.length], [4, body.length], [2, 0])]);
}
