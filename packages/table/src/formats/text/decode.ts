import { isUtf8 } from "node:buffer";
import { UserError } from "@kumquat/core";
import { checkBytes, LIMITS } from "../limits.js";
import { Notes, quoted } from "../notes.js";
import type { Note } from "../options.js";
import { asBuffer, startsWith } from "../source.js";
import { lineAt, refuseBinary, repairUtf8 } from "./damage.js";

const MARKS: [mark: string, encoding: string][] = [
  ["\xef\xbb\xbf", "utf-8"],
  ["\xff\xfe\0\0", "utf-32le"],
  ["\0\0\xfe\xff", "utf-32be"],
  ["\xff\xfe", "utf-16le"],
  ["\xfe\xff", "utf-16be"],
];

/** UTF-16 without a mark shows in the zero halves of its separators and line ends. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 4096);
  const halves = [0, 0];
  for (let at = 0; at + 1 < sample.length; at += 2) {
    const [first, second] = [sample[at], sample[at + 1]];
    if ((first === 0) !== (second === 0) && first + second >= 9) halves[first === 0 ? 0 : 1]++;
  }
  const [big, little] = halves;
  const isPlain = (own: number, other: number) => own > 2 + sample.length / 10 && own > 10 * other;
  if (isPlain(little, big)) return "utf-16le";
  return isPlain(big, little) ? "utf-16be" : undefined;
}

async function transcode(bytes: Buffer, encoding: string, notes: Notes): Promise<Buffer> {
  const { default: iconv } = await import("iconv-lite");
  if (!iconv.encodingExists(encoding) || /^(base64|hex)$/i.test(encoding)) {
    throw new UserError(`There is no encoding ${quoted(encoding)}. Try utf-8 or windows-1252.`);
  }
  const decoder = iconv.getDecoder(encoding);
  const chunks: Buffer[] = [];
  let pending = "";
  for (let at = 0; at < bytes.length; at += 1 << 22) {
    const text = pending + decoder.write(bytes.subarray(at, at + (1 << 22)));
    // Half of a surrogate pair waits for the other.
    pending = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    chunks.push(Buffer.from(text.slice(0, text.length - pending.length)));
  }
  chunks.push(Buffer.from(pending + (decoder.end() ?? "")));
  checkBytes(
    chunks.reduce((sum, { length }) => sum + length, 0),
    LIMITS.fileBytes,
  );
  const utf8 = Buffer.concat(chunks);
  const bad = utf8.indexOf("\ufffd");
  if (bad >= 0) {
    notes.warn(
      `Line ${lineAt(utf8, bad)} has bytes that are not ${encoding}, shown as \ufffd. Check the encoding.`,
    );
  }
  if (/^utf-?(16|32)/i.test(encoding) && bytes.length % 2 === 1) {
    notes.warn(
      `The file ends within a character, on line ${lineAt(utf8, utf8.length)}. It may be cut short.`,
    );
  }
  return utf8;
}

async function convert(bytes: Buffer, given: string | undefined, notes: Notes) {
  const [mark = "", marked] = MARKS.find(([magic]) => startsWith(bytes, magic)) ?? [];
  const known =
    given?.toLowerCase().replace(/^utf-?8(-sig)?$/, "utf-8") || (marked ?? unmarkedUtf16(bytes));
  if (known && known !== "utf-8") {
    if (!given) notes.info(`The encoding is ${known}.`);
    return { utf8: await transcode(bytes, known, notes), encoding: known };
  }
  const body = marked === "utf-8" ? bytes.subarray(mark.length) : bytes;
  if (isUtf8(body)) return { utf8: body, encoding: "utf-8" };
  refuseBinary(body, false);
  const repaired = await repairUtf8(body, known !== undefined, notes);
  if (repaired) return { utf8: repaired, encoding: "utf-8" };
  const { guessCodePage } = await import("./code-pages.js");
  const encoding = guessCodePage(body, notes);
  return { utf8: await transcode(body, encoding, notes), encoding };
}

/** The same text in UTF-8 without a byte-order mark. What already is that is not copied. */
export async function toUtf8(
  bytes: Uint8Array,
  given: string | undefined,
  notes: Notes,
): Promise<{ utf8: Buffer; encoding: string }> {
  const { utf8, encoding } = await convert(asBuffer(bytes), given, notes);
  refuseBinary(utf8, true);
  let start = 0;
  while (startsWith(utf8.subarray(start), MARKS[0][0])) start += 3;
  return { utf8: utf8.subarray(start), encoding };
}

/**
 * Decodes text, guessing its encoding unless it is given. The notes say what was guessed. Binary
 * data throws a `UserError`.
 */
export async function decodeText(
  bytes: Uint8Array,
  options: { readonly encoding?: string } = {},
): Promise<{ text: string; encoding: string; notes: Note[] }> {
  const notes = new Notes();
  checkBytes(bytes.length, LIMITS.documentBytes);
  const { utf8, encoding } = await toUtf8(bytes, options.encoding, notes);
  checkBytes(utf8.length, LIMITS.documentBytes);
  return { text: utf8.toString(), encoding, notes: notes.list() };
}
