import type { Entries, RawColumn } from "../columns/raw.js";
import { TAIL } from "../layout/footer.js";
import {
  extent,
  filled,
  isTyped,
  kindOf,
  profile,
  type Body,
  type BodyPlan,
  type Row,
} from "../layout/grid.js";
import { checkShape, LIMITS } from "../limits.js";
import type { ReadOptions } from "../options.js";
import { pace } from "../pace.js";
import { isGapWord } from "../values/words.js";
import { CR, LF, type Cursor } from "./cursor.js";
import { describeIrregular, refuseRagged } from "./irregular.js";
import type { Pool } from "./pool.js";
import { Scan, type ScanRules } from "./scan.js";
import { Seen, Sink } from "./sink.js";

const SLICE_BYTES = 1 << 21;

/** At least the number of rows: the lines that are not empty. */
function countLines(bytes: Buffer, start: number, width: number): number {
  let lines = 0;
  for (const end of [LF, CR]) {
    for (let at = bytes.indexOf(end, start); at >= 0; at = bytes.indexOf(end, at + 1)) {
      if (bytes[at - 1] !== LF && bytes[at - 1] !== CR) lines++;
      while (bytes[at + 1] === LF || bytes[at + 1] === CR) at++;
      if (lines > LIMITS.rows) checkShape(lines, width);
    }
  }
  return lines;
}

/** A first guess from a few rows. A column that belies it later is read again as text. */
function startingMode(sample: readonly Row[], column: number, options: ReadOptions): Sink["mode"] {
  const cells = sample
    .map((row) => row.cells[column])
    .filter((cell) => cell && !isGapWord(cell) && !options.missing?.includes(cell));
  const mark = options.decimal ?? (cells.some((cell) => cell.includes(",")) ? "," : ".");
  const plain = mark === "." ? /^-?[\d.][\d.e+-]*$/i : /^-?[\d,][\d,e+-]*$/i;
  return cells.every((cell) => plain.test(cell) && kindOf(cell) === "number") ? mark : "text";
}

/** Reads the rows from the cursor on. `sample` holds the first of them. */
export async function readBody(
  cursor: Cursor,
  plan: BodyPlan,
  context: { sample: readonly Row[]; headerBytes?: Buffer; options: ReadOptions },
): Promise<Body> {
  const { bytes, position: start, line } = cursor;
  const { options } = context;
  const width = plan.asText.length;
  const sample = context.sample.filter((row) => filled(row) > 0).slice(0, 20);
  const fillsShort = options.ragged === "fill" || (plan.mayBeShort && !options.ragged);
  const widest = sample.reduce(
    (most, row) => Math.max(most, extent(row)),
    plan.header ? extent(plan.header) : 0,
  );
  const rules: ScanRules = {
    required: Math.min(width, widest),
    skipsRagged: options.ragged === "skip",
    header:
      !plan.mayBeShort &&
      profile(sample, width).some(
        (kind, i) => isTyped(kind) && kindOf(plan.header?.cells[i]) === "text",
      )
        ? context.headerBytes
        : undefined,
  };
  // A full row takes a byte for each field, which bounds the rows however many lines there are.
  const fullRows = fillsShort
    ? Infinity
    : Math.ceil((bytes.length - start) / Math.max(1, rules.required)) + 2 * TAIL;
  const capacity = Math.min(countLines(bytes, start, width), fullRows);
  checkShape(capacity, width);

  async function run(
    modes: readonly Sink["mode"][],
    progress: [from: number, to: number] | undefined,
  ): Promise<Scan> {
    const sinks = modes.map((mode) => new Sink(mode, capacity, options.missing));
    const scan = new Scan(cursor.moveTo(start, line), sinks, capacity, rules);
    while (cursor.position < bytes.length) {
      scan.advance(Math.min(bytes.length, cursor.position + SLICE_BYTES));
      refuseRagged(scan, scan.length - Math.max(TAIL, options.footerRows ?? 0), fillsShort);
      await pace(
        options,
        progress && progress[0] + ((progress[1] - progress[0]) * cursor.position) / bytes.length,
      );
    }
    return scan;
  }

  const scan = await run(
    plan.asText.map((asText, column) => (asText ? "text" : startingMode(sample, column, options))),
    [0.05, 0.85],
  );
  const isAmbiguous = ({ seen }: Sink) => seen === (Seen.number | Seen.ambiguousMark);
  const isUnread = (sink: Sink) => sink.failedAt >= 0 || (sink.gaps.size > 0 && sink.seen === 0);
  let second: Promise<Scan> | undefined;

  /** The text of columns that were read as numbers takes a second pass, which serves all that may need it. */
  async function entriesOf(column: number, length: number): Promise<Entries> {
    let sink = scan.sinks[column];
    if (!sink.pool) {
      second ??= run(
        scan.sinks.map((each) => (isUnread(each) || isAmbiguous(each) ? "text" : "skip")),
        undefined,
      );
      sink = (await second).sinks[column];
    }
    return (sink.pool as Pool).entries(sink.codes.subarray(0, length));
  }

  async function columnOf(column: number, length: number): Promise<RawColumn> {
    const sink = scan.sinks[column];
    const failsInFooter = sink.failedAt >= length && sink.seen !== 0;
    if (sink.pool || (isUnread(sink) && !failsInFooter)) return entriesOf(column, length);
    return {
      numbers: sink.numbers.subarray(0, length),
      mark: sink.seen > Seen.number ? (sink.mode as "." | ",") : undefined,
      isAmbiguous: isAmbiguous(sink),
      gaps: [...sink.gaps].flatMap(([word, row]) => (row < length ? word : [])),
      entries: () => entriesOf(column, length),
    };
  }

  return {
    length: scan.length,
    lineOf: (row) => scan.lines[row],
    tail(count) {
      const first = Math.max(0, scan.length - count);
      return Array.from({ length: scan.length - first }, (_, index) =>
        cursor.moveTo(scan.starts[first + index], scan.lines[first + index]).row(),
      );
    },
    async columns(length) {
      refuseRagged(scan, length, fillsShort);
      const notes = describeIrregular(scan, length);
      const raw: RawColumn[] = [];
      for (let column = 0; column < width; column++) raw.push(await columnOf(column, length));
      return { raw, notes };
    },
  };
}
