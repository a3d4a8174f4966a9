import { UserError } from "@kumquat/core";
import type { Notes } from "../notes.js";

/** The number of the line that holds a byte. */
export function lineAt(bytes: Uint8Array, position: number): number {
  let line = 1;
  for (let at = 0; at < position; at++) {
    if (bytes[at] === 10 || (bytes[at] === 13 && bytes[at + 1] !== 10)) line++;
  }
  return line;
}

const isControl = (byte: number) =>
  byte < 9 || (byte > 13 && byte < 32 && byte !== 26 && byte !== 27);

/** A few control characters occur in real text. Many, or a block of zeros, mean that it is not text. */
export function refuseBinary(bytes: Buffer, isDecoded: boolean): void {
  const sample = bytes.subarray(0, 65_536);
  const controls = sample.reduce((sum, byte) => sum + Number(isControl(byte)), 0);
  const isBinary = isDecoded ? controls > 4 + sample.length / 4 : controls > 1 + sample.length / 50;
  const zeros = bytes.indexOf(0);
  const at = isBinary
    ? sample.findIndex(isControl)
    : zeros < 0
      ? -1
      : bytes.indexOf(Buffer.alloc(256), zeros);
  if (at < 0) return;
  throw new UserError(
    `Line ${lineAt(bytes, at)} holds binary data, not text. The file is damaged or of another format.`,
  );
}

/** The length of the UTF-8 character that starts here, 0 if none does, or -1 if the data ends in it. */
function characterLength(bytes: Buffer, at: number): number {
  const lead = bytes[at];
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let next = at + 1; next < at + length; next++) {
    if (next === bytes.length) return -1;
    if (bytes[next] >> 6 !== 2) return 0;
  }
  const second = bytes[at + 1];
  const isTooLow = (lead === 0xe0 && second < 0xa0) || (lead === 0xf0 && second < 0x90);
  const isTooHigh = (lead === 0xed && second > 0x9f) || (lead === 0xf4 && second > 0x8f);
  return isTooLow || isTooHigh ? 0 : length;
}

/** Counts the runs of non-ASCII bytes that are wholly UTF-8 and those that are not. */
function survey(bytes: Buffer) {
  const counts = { good: 0, lone: 0, bad: 0 };
  for (let at = 0; at < bytes.length && counts.bad < 100 + counts.good; at++) {
    if (bytes[at] < 0x80) continue;
    const start = at;
    let isGood = true;
    while (bytes[at] >= 0x80) {
      const length = characterLength(bytes, at);
      if (length === 0) isGood = false;
      at += Math.max(1, length);
    }
    counts[isGood ? "good" : at - start === 1 ? "lone" : "bad"]++;
  }
  return counts;
}

/**
 * Mends UTF-8 that has a few stray bytes, as after an edit in a Western code page. Gives undefined
 * if the text is more likely in a code page throughout.
 */
export async function repairUtf8(
  bytes: Buffer,
  isKnown: boolean,
  notes: Notes,
): Promise<Buffer | undefined> {
  const { good, lone, bad } = survey(bytes);
  if (!isKnown && (good <= 3 * bad || good * 20 < lone)) return undefined;
  const { default: iconv } = await import("iconv-lite");
  const western = [
    ...iconv.decode(Buffer.from(Array.from({ length: 256 }, (_, i) => i)), "windows-1252"),
  ];
  const mended = Buffer.allocUnsafe(Math.min(3 * bytes.length, 2 ** 31 - 1));
  let [size, first] = [0, -1];
  for (let at = 0; at < bytes.length;) {
    let length = bytes[at] < 0x80 ? 1 : characterLength(bytes, at);
    if (length < 0) {
      throw new UserError(
        `It ends within a character on line ${lineAt(bytes, at)}, so it was cut short.`,
      );
    }
    if (length === 0) {
      if (first < 0) first = at;
      size += mended.write(western[bytes[at++]], size, 3);
    }
    while (length-- > 0) mended[size++] = bytes[at++];
  }
  notes.warn(
    `The file is UTF-8, but some bytes are not, the first on line ${lineAt(bytes, first)}. ` +
      `They were read as windows-1252.`,
  );
  return mended.subarray(0, size);
}
