import { UserError } from "@kumquat/core";
import type { FormatResult } from "../format.js";
import { assemble } from "../layout/assemble.js";
import { filled, type Grid, type Row } from "../layout/grid.js";
import { Notes } from "../notes.js";
import type { DataFile, ReadOptions } from "../options.js";
import { lineAt } from "../text/damage.js";
import { toUtf8 } from "../text/decode.js";
import { readBody } from "./body.js";
import { CR, Cursor, LF } from "./cursor.js";
import { findDialect, type Flavour } from "./dialect.js";
import { nameNeedsQuotes } from "./quoting.js";

/** The top of a file is sampled up to this many rows, or fewer if they are very wide or long. */
const HEAD = { rows: 300, leastRows: 8, cells: 200_000, bytes: 1 << 22 };

/** A file that quotes plain names quotes by habit, so its quotes say nothing about a cell. */
function quotesByHabit(header: Row | undefined): boolean {
  if (!header) return false;
  const { cells, marked } = header;
  return (
    cells.every((cell, i) => marked[i] || !cell) &&
    cells.some((cell) => cell && !nameNeedsQuotes(cell))
  );
}

/** Moves to the start of a line without regard to quotes, which the lines above may not balance. */
function skipTo(cursor: Cursor, line: number): void {
  const { bytes } = cursor;
  for (
    let at = cursor.position;
    cursor.line < line && at < bytes.length;
    at = Math.max(at + 1, cursor.position)
  ) {
    if (bytes[at] === LF || bytes[at] === CR) cursor.pass(at);
  }
}

function gridOf(cursor: Cursor, options: ReadOptions): Grid {
  const { bytes } = cursor;
  const rows: Row[] = [];
  const starts = new Map<number, number>();
  return {
    noun: "line",
    marksAreLiteral: (header) => !quotesByHabit(header),
    head(line) {
      skipTo(cursor, line);
      const from = cursor.position;
      let [full, cells, blanks] = [0, 0, 0];
      const hasRoom = () =>
        full < HEAD.leastRows ||
        (full < HEAD.rows && cells < HEAD.cells && cursor.position - from < HEAD.bytes);
      while (cursor.position < bytes.length && hasRoom()) {
        const { position } = cursor;
        if (blanks > 2 && (bytes[position] === LF || bytes[position] === CR)) {
          cursor.pass(position);
          continue;
        }
        const row = cursor.row();
        blanks = filled(row) === 0 ? blanks + 1 : 0;
        if (blanks > 3) continue;
        starts.set(row.line, position);
        rows.push(row);
        full += Number(blanks === 0);
        cells += row.cells.length;
      }
      return rows;
    },
    body(plan) {
      const { header, line } = plan;
      const afterHeader = header && rows[rows.indexOf(header) + 1];
      const headerBytes =
        afterHeader && bytes.subarray(starts.get(header.line), starts.get(afterHeader.line));
      cursor.moveTo(starts.get(line) ?? bytes.length, Number.isFinite(line) ? line : 0);
      cursor.trimsQuoted = quotesByHabit(header);
      return readBody(cursor, plan, {
        sample: rows.filter((row) => row.line >= line),
        headerBytes,
        options,
      });
    },
  };
}

/** Reads CSV, TSV and Orange's tables. The flavour is only what the file's name leads one to expect. */
export async function readDelimited(
  file: DataFile,
  options: ReadOptions,
  flavour: Flavour,
): Promise<FormatResult> {
  const notes = new Notes();
  const { utf8, encoding } = await toUtf8(file.bytes, options.encoding, notes);
  if (utf8.length === 0) throw new UserError("It is empty.");
  const zero = utf8.indexOf(0);
  if (zero >= 0)
    notes.warn(
      `Line ${lineAt(utf8, zero)} holds a NUL character. Those at the ends of unquoted values were dropped.`,
    );
  // With a line feed at the end, no loop needs to watch for the end of the data.
  const bytes = utf8.at(-1) === LF ? utf8 : Buffer.concat([utf8, Buffer.of(LF)]);
  const { dialect, start } = findDialect(bytes, flavour, options, notes);
  const { separator, quote } = dialect;
  const grid = gridOf(new Cursor(bytes, dialect).moveTo(start, start > 0 ? 2 : 1), options);
  if (
    !separator &&
    /^"[^"\r\n]*[,;\t][^\r\n]*"\r?\n"[^\r\n]*[,;\t]/.test(bytes.toString("latin1", 0, 5000))
  ) {
    notes.warn(
      "Each line is in quotes, and so is one value. If the lines hold several, remove those quotes.",
    );
  }
  const isTab = flavour === "tab";
  const unescape = options.unescapeFormulas ?? !isTab;
  const result = await assemble(grid, { options, notes, separator, isTab, unescape });
  return { ...result, guesses: { encoding, separator, quote, ...result.guesses } };
}
