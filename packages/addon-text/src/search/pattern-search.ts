import { Script } from "node:vm";
import { UserError } from "@kumquat/core";
import type { Table } from "@kumquat/table";
import { columnReader } from "../documents/reading.js";
import { asWholeWords, compilePattern } from "../tokens/pattern.js";
import type { OnProgress } from "../tokens/tokens.js";
import type { Span } from "./search.js";
import { tally, type Matches } from "./word-index.js";

/** Gives the function that finds a pattern in a text, whichever way its accents are encoded. */
export function patternFinder(
  pattern: string,
  matchCase: boolean,
  wholeWords: boolean,
): (text: string) => Span[] {
  const { flags } = compilePattern(pattern, matchCase ? "gm" : "gim");
  // Taking a set such as [à-é] apart would change its meaning, so only literal letters are.
  const either = pattern
    .normalize()
    .replace(/\\.|\[(?:\\.|[^\\\]])*\]|(\P{ASCII})/gsu, (match, letter) =>
      letter && match.normalize("NFD") !== match ? `(?:${match}|${match.normalize("NFD")})` : match,
    );
  const { source } = compilePattern(either);
  const compiled = new RegExp(wholeWords ? asWholeWords(source) : source, flags);
  return (text) => {
    const spans: Span[] = [];
    for (const { 0: match, index } of text.matchAll(compiled)) {
      if (match !== "") spans.push({ start: index, end: index + match.length });
    }
    return spans;
  };
}

export function findPattern(
  table: Table,
  columns: readonly string[],
  spansIn: (text: string) => Span[],
  progress?: OnProgress,
): Matches {
  const readers = columns.map((name) => columnReader(table, name));
  const perRow = new Int32Array(table.length);
  for (let row = 0; row < table.length; row++) {
    progress?.(row / table.length);
    for (const read of readers) perRow[row] += spansIn(read(row)).length;
  }
  return tally(perRow);
}

const call = new Script("work()");

/** A run can be stopped by the user, but a query cannot, so it gives a pattern only so long. */
export function withinTime<T>(work: () => T, timeout = 5000): T {
  try {
    return call.runInNewContext({ work }, { timeout }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new UserError("The pattern takes too long. Avoid repeats within repeats, as in (a+)+.");
  }
}
