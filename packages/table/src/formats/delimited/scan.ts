import { checkShape, LIMITS } from "../limits.js";
import { CR, LF, type Cursor } from "./cursor.js";
import type { Sink } from "./sink.js";

const [SPACE, HASH] = [32, 35];

/** How often something happened, and where first. */
export class Occurrence {
  count = 0;
  line = 0;
  row = Infinity;
  fields = 0;

  add(line: number, row: number, fields = 0): void {
    if (this.count++ === 0) Object.assign(this, { line, row, fields });
  }
}

export interface ScanRules {
  /** The fields that a row must have. Unnamed columns at the end may be absent. */
  readonly required: number;
  readonly skipsRagged: boolean;
  /** The header's bytes, if a row that repeats them cannot be data. */
  readonly header?: Buffer;
}

/** One pass over the rows of delimited text, which hands each field to its column's sink. */
export class Scan {
  length = 0;
  readonly lines: Int32Array;
  readonly starts: Int32Array;
  readonly short = new Occurrence();
  readonly long = new Occurrence();
  /** Rows with nothing but empty fields beyond the last column. */
  readonly trailing = new Occurrence();
  readonly blank = new Occurrence();
  readonly comments = new Occurrence();
  readonly headers = new Occurrence();
  readonly skipped = new Occurrence();
  /** Quoted fields that hold what look like whole rows. */
  readonly swallowed = new Occurrence();

  constructor(
    readonly cursor: Cursor,
    readonly sinks: readonly Sink[],
    capacity: number,
    private readonly rules: ScanRules,
  ) {
    this.lines = new Int32Array(capacity);
    this.starts = new Int32Array(capacity);
  }

  /** Reads the rows that start before `stop`. */
  advance(stop: number): void {
    const { cursor, rules } = this;
    const { bytes, separator, quote } = cursor;
    const headerStart = rules.header?.[0] ?? -1;
    while (cursor.position < stop) {
      const byte = bytes[cursor.position];
      const isUsual =
        byte > SPACE &&
        byte !== separator &&
        byte !== HASH &&
        byte !== headerStart &&
        !(byte === quote && cursor.trimsQuoted);
      if ((isUsual && !rules.skipsRagged) || !this.passOver()) this.readRow();
    }
  }

  private readRow(): void {
    const { cursor, sinks } = this;
    const { bytes } = cursor;
    // A run of blanks is one separator, which only the cursor knows how to pass.
    const separator = cursor.separator === SPACE ? -1 : cursor.separator;
    const { line } = cursor;
    const row = this.length++;
    if (row === this.lines.length)
      checkShape(LIMITS.rows + (row < LIMITS.rows ? 0 : 1), sinks.length);
    this.lines[row] = line;
    let at = (this.starts[row] = cursor.position);
    let column = 0;
    cursor.endsRow = false;
    while (column < sinks.length && !cursor.endsRow) {
      const sink = sinks[column++];
      let end = -1;
      if (sink.mark !== 0) {
        if (sink.mark !== separator) end = sink.readNumber(bytes, at, row);
      } else if (separator >= 0 && bytes[at] !== cursor.quote) {
        end = sink.readWords(bytes, at, row, separator);
      }
      if (end >= 0 && bytes[end] === separator) {
        at = end + 1;
        continue;
      }
      if (end >= 0 && (bytes[end] === LF || bytes[end] === CR)) {
        cursor.pass(end);
      } else {
        const before = cursor.line;
        cursor.position = at;
        cursor.next();
        sink.take(cursor, row);
        if (cursor.isQuoted) this.checkSwallowed(before, row);
      }
      at = cursor.position;
    }
    cursor.position = at;
    if (column < this.rules.required) this.short.add(line, row, column);
    while (column < sinks.length) sinks[column++].takeNothing(row);
    if (cursor.endsRow) return;
    const { fields, extent } = this.measure();
    (extent > 0 ? this.long : this.trailing).add(line, row, sinks.length + fields);
  }

  /** Moves to the end of the row, counting its fields, and those up to the last that holds something. */
  private measure(): { fields: number; extent: number } {
    const { cursor } = this;
    let [fields, extent] = [0, 0];
    do {
      cursor.next();
      fields++;
      if (cursor.end > cursor.start || (cursor.isQuoted && !cursor.trimsQuoted)) extent = fields;
    } while (!cursor.endsRow);
    return { fields, extent };
  }

  /** Passes over the row if it is not data. */
  private passOver(): boolean {
    const { cursor, rules } = this;
    const { bytes, position, line } = cursor;
    const { fields, extent } = this.measure();
    const isRagged = fields < rules.required || extent > this.sinks.length;
    let reason: Occurrence | undefined;
    if (extent === 0) reason = this.blank;
    else if (bytes[position] === HASH && fields === 1 && isRagged) reason = this.comments;
    else if (
      rules.header?.length === cursor.position - position &&
      rules.header.equals(bytes.subarray(position, cursor.position))
    )
      reason = this.headers;
    else if (rules.skipsRagged && isRagged) reason = this.skipped;
    if (reason) reason.add(line, this.length);
    else cursor.moveTo(position, line);
    return reason !== undefined;
  }

  /** Two stray quotes in one column make the rows between them one field, and nothing is ragged. */
  private checkSwallowed(line: number, row: number): void {
    const { cursor, sinks } = this;
    const breaks = cursor.line - line - Number(cursor.endsRow);
    if (breaks === 0 || sinks.length < 2) return;
    let separators = 0;
    for (let at = cursor.start; at < cursor.end; at++)
      if (cursor.bytes[at] === cursor.separator) separators++;
    if (separators >= 2 && separators === breaks * (sinks.length - 1))
      this.swallowed.add(line, row);
  }
}
