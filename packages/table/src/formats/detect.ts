import { extname } from "node:path";
import { UserError } from "@kumquat/core";
import { BUILT_IN } from "./built-in.js";
import { formatOfFile, type Format } from "./format.js";
import type { Notes } from "./notes.js";
import type { DataFile } from "./options.js";
import { asBuffer, startsWith } from "./source.js";

const { csv, json, jsonl, xls, xlsx, parquet, arrow } = BUILT_IN;

const SIGNATURES: [magic: string, format: Format][] = [
  ["PK\x03\x04", xlsx],
  ["\xd0\xcf\x11\xe0", xls],
  ["PAR1\x15", parquet],
  ["ARROW1\0\0", arrow],
  ["\xff\xff\xff\xff", arrow],
];

const FOREIGN: [start: RegExp, what: string][] = [
  [/^%PDF-/, "a PDF document"],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "an image"],
  [/^SQLite format 3/, "an SQLite database"],
  [
    /^(BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!|\x28\xb5\x2f\xfd)/,
    "an archive that must be unpacked first",
  ],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer to a file that was not downloaded"],
  [/^\s*<(!doctype html|html)/i, "a web page, perhaps one that links to the data"],
  [/^\s*<\?xml/, "an XML document"],
];

/** The format that the name tells, unless the content plainly is another. */
export async function detectFormat({ name, bytes }: DataFile, notes: Notes): Promise<Format> {
  const named = await formatOfFile(name, "read");
  if (named && !Object.values(BUILT_IN).includes(named)) return named;
  let found = SIGNATURES.find(([magic]) => startsWith(bytes, magic))?.[1];
  if (!found) {
    const start = asBuffer(bytes)
      .toString("latin1", 0, 500)
      .replace(/^\xef\xbb\xbf/, "");
    const isMarkup = /^\s*</.test(start);
    // Many programs export HTML, XML or plain text under the name .xls, and Excel opens them.
    if (named === xls && isMarkup) return xls;
    const foreign = FOREIGN.find(([pattern]) => pattern.test(start));
    if (foreign) throw new UserError(`It is not a table but ${foreign[1]}.`);
    if (/\.(pkl|pickle|pck)$/i.test(name)) {
      throw new UserError(
        "It is a Python pickle. Save it as .tab in Orange, or as CSV or Parquet.",
      );
    }
    const isJson = /^\s*(\[\s*[[{]|\{\s*")/.test(start);
    const isMisnamedText =
      (named === xls || named === xlsx) && /^(\xff\xfe|[^\0]*[\t,;][^\0]*$)/.test(start);
    if (isJson && named !== jsonl && (!named || /^\s*\[?\s*\{\s*"[^"]*"\s*:/.test(start)))
      found = json;
    else found = named && !isMisnamedText ? named : csv;
  }
  if (named && found !== named) {
    notes.info(`Despite the extension ${extname(name)}, it was read as ${found.name}.`);
  }
  return found;
}

/** A file in a format that no installed add-on reads may still pass for text. */
export function noteUnknownExtension(name: string, columns: number, notes: Notes): void {
  const extension = extname(name);
  if (extension === "") return;
  const text = `No format has the extension ${extension}, so the file was read as delimited text.`;
  if (columns > 1) notes.info(text);
  else notes.warn(`${text} If it needs an add-on, install that, or import it in a script.`);
}
