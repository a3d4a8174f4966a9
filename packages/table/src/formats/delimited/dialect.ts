import { UserError } from "@kumquat/core";
import { extent, filled, kindOf, mostCommon, type Row } from "../layout/grid.js";
import { isComment } from "../layout/header.js";
import { quoted, type Notes } from "../notes.js";
import type { ReadOptions } from "../options.js";
import { Cursor, LF, UnclosedQuote, type Dialect } from "./cursor.js";

export type Flavour = "csv" | "tsv" | "tab";

/** In order of preference: a comma is the likeliest to occur within a value. */
const NAMES: Record<string, string> = {
  "\t": "tabs",
  ";": "semicolons",
  "|": "pipes",
  ",": "commas",
  " ": "blanks",
};
const SAMPLE_BYTES = 1 << 20;
const SAMPLE_ROWS = 300;

function sampleRows(sample: Buffer, dialect: Dialect): { rows: Row[]; faults: number } {
  const cursor = new Cursor(sample, dialect);
  const rows: Row[] = [];
  let faults = 0;
  try {
    for (
      let read = 0;
      cursor.position < sample.length && rows.length < SAMPLE_ROWS && read < 1e4;
      read++
    ) {
      const row = cursor.row();
      if (filled(row) > 0) rows.push(row);
    }
  } catch (error) {
    // Prose may have any number of blanks, but so many of another separator are too many columns.
    if (!(error instanceof UnclosedQuote) && dialect.separator !== " ") throw error;
    faults++;
  }
  const data = rows.filter(
    (row, index) =>
      !isComment(row) ||
      (row.cells.length > 1 && row.cells.length === rows[index + 1]?.cells.length),
  );
  return { rows: data.length > 0 ? data : rows, faults: faults + cursor.strayQuotes };
}

/** How well a separator splits the rows, or 0 if the file is more likely a single column. */
function score(sample: Buffer, dialect: Dialect): number {
  const { separator } = dialect;
  const { rows, faults } = sampleRows(sample, dialect);
  const width = mostCommon(rows.map(({ cells }) => cells.length).filter((length) => length > 1));
  if (!width) return 0;
  const first = rows.findIndex(({ cells }) => cells.length > 1);
  const table = rows.slice(first);
  const fitting = rows.filter((row) => row.cells.length === width || extent(row) === width);
  if (separator === " " && (fitting.length < 2 || fitting.length < 0.9 * table.length)) return 0;
  const isValue = (row: Row) => kindOf(row.cells.join(separator)) !== "text";
  const isSplit =
    table.filter(({ cells }) => cells.length > 1).length >= Math.max(2, 0.7 * table.length);
  if (first > 0 && (!isSplit || table.every(isValue))) return 0;
  const cells = fitting
    .slice(0, 20)
    .flatMap((row) => row.cells.slice(0, 50).filter((_, i) => !row.marked[i]));
  const words = cells.filter((cell) => kindOf(cell) === "text");
  // One name above lines of prose is a column of text, whatever commas and blanks the prose has.
  const isProse =
    words.length > 0.7 * cells.length &&
    (separator === " " ||
      (first === 1 &&
        table[0].line === rows[0].line + 1 &&
        /^[^,]*, /m.test(sample.toString("utf8", 0, 2000))));
  if (isProse && (separator === " " || separator === ",")) return 0;
  if (separator === " " && first > 0 && !table[0].cells.every((cell) => kindOf(cell) === "text"))
    return 0;
  const mixed = words.filter((cell) => /[\t;|,"]/.test(cell)).length / Math.max(1, cells.length);
  return Math.max(0.01, fitting.length / rows.length - 0.1 * mixed - (0.5 * faults) / rows.length);
}

/** Finds the separator and the quoting. `start` is past a first line such as `sep=;`. */
export function findDialect(
  bytes: Buffer,
  flavour: Flavour,
  options: ReadOptions,
  notes: Notes,
): { dialect: Dialect; start: number } {
  const hint = /^"?sep=([^"\r\n\u0080-\xff])"?[,;\t]*(\r\n?|\n)/i.exec(
    bytes.toString("latin1", 0, 2000),
  );
  const start = hint?.[0].length ?? 0;
  const cut =
    bytes.length - start > SAMPLE_BYTES ? bytes.lastIndexOf(LF, start + SAMPLE_BYTES) : -1;
  const sample = Buffer.concat([
    bytes.subarray(start, cut > start ? cut : start + SAMPLE_BYTES),
    Buffer.of(LF),
  ]);
  const text = sample.toString("latin1");
  if (cut < 0 && /^[\s,;]*$/.test(text)) throw new UserError("It is empty.");
  const quote = options.quote ?? '"';
  // Where quotes are doubled, a quote after a backslash is followed by another or ends its field.
  const backslash = quote === '"' && /(?:^|[,;\t|])"[^"\r\n]{0,500}\\"[^",;\t|\r\n]/m.test(text);
  if (backslash) notes.info('Quotes within text are written as \\".');

  const usual = flavour === "csv" ? "," : "\t";
  let separator = options.separator ?? hint?.[1];
  if (separator === undefined) {
    const scores = Object.keys(NAMES).map((candidate) => {
      const fit = text.includes(candidate)
        ? score(sample, { separator: candidate, quote, backslash })
        : 0;
      const weight = candidate === " " ? 0.005 : flavour !== "csv" && candidate === usual ? 3 : 1;
      return { candidate, fit: fit * weight };
    });
    const [best] = scores.sort((a, b) => b.fit - a.fit);
    const isOneColumnOfTab =
      flavour === "tab" &&
      /^.*\r?\n([a-z]+|.+ .+)\r?\n(|class|meta|.*=.*)\r?\n/.test(text) &&
      best.candidate !== usual;
    separator = best.fit > 0 && !isOneColumnOfTab ? best.candidate : "";
    const { rows } = separator
      ? { rows: [] }
      : sampleRows(sample, { separator: usual, quote, backslash });
    const split = rows.find(({ cells }) => cells.length > 1);
    if (split)
      notes.info(
        `The file was read as a single column, although line ${split.line} has ${NAMES[usual]}.`,
      );
  }
  if (separator && separator === quote)
    throw new UserError("The separator and the quote must differ.");
  if (options.separator === undefined && separator && (hint || separator !== usual)) {
    const reason = hint ? ", as the first line says" : "";
    notes.info(`Fields are separated by ${NAMES[separator] ?? quoted(separator)}${reason}.`);
  }
  return { dialect: { separator, quote, backslash }, start };
}
