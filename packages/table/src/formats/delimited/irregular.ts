import { UserError } from "@kumquat/core";
import { counted } from "../../domain/words.js";
import { Notes } from "../notes.js";
import type { Note } from "../options.js";
import type { Occurrence, Scan } from "./scan.js";

/** Throws for the first ragged row among the first `length`. */
export function refuseRagged(scan: Scan, length: number, fillsShort: boolean): void {
  const { short, long, sinks } = scan;
  const first = fillsShort || long.row < short.row ? long : short;
  if (first.row >= length) return;
  const isLast = first.row === scan.length - 1 && scan.cursor.position >= scan.cursor.bytes.length;
  const cure =
    first === long
      ? "A value may hold an unquoted separator. Mend the line, check the separator, the quote and the header row, or choose to skip ragged rows."
      : `${isLast ? "The file may be cut short. " : ""}Mend the line, or choose to fill or skip ragged rows.`;
  throw new UserError(
    `Line ${first.line} has ${counted(first.fields, "field")} instead of ${sinks.length}. ${cure}`,
  );
}

/** What there is to say about lines that were not plain rows. */
export function describeIrregular(scan: Scan, length: number): Note[] {
  const notes = new Notes();
  const where = ({ count, line }: Occurrence, noun: string) =>
    `${counted(count, noun)}, ${count > 1 ? "the first " : ""}on line ${line}`;
  const { blank, comments, headers, skipped, short, trailing, swallowed } = scan;
  if (blank.row < length) notes.info(`Skipped ${where(blank, "blank row")}.`);
  if (comments.count > 0) notes.info(`Set aside ${where(comments, "comment")}.`);
  if (headers.count > 0) notes.info(`Set aside ${where(headers, "repeated header")}.`);
  if (skipped.count > 0) notes.warn(`Skipped ${where(skipped, "ragged row")}.`);
  if (short.row < length) notes.warn(`Filled ${where(short, "short row")}, with missing values.`);
  if (trailing.row < length && trailing.count < length) {
    notes.warn(
      `There is a separator too many in ${where(trailing, "row")}. Check that no value has shifted.`,
    );
  }
  if (swallowed.count > 0) {
    notes.warn(
      `The quoted text that starts on line ${swallowed.line} seems to hold whole rows. ` +
        `If its quotes are part of the text, set the quote to none.`,
    );
  }
  return notes.list();
}
