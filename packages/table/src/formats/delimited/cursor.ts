import { UserError } from "@kumquat/core";
import type { Row } from "../layout/grid.js";
import { checkShape, LIMITS, megabytes } from "../limits.js";

export const LF = 10;
export const CR = 13;
const [TAB, SPACE, BACKSLASH, END_OF_FILE] = [9, 32, 92, 26];
/** Stands for "no such character", since no byte equals it. */
const NONE = 256;

/** How fields are told apart. */
export interface Dialect {
  readonly separator: string;
  readonly quote: string;
  /** Is a quote within quotes written `\"` instead of `""`? */
  readonly backslash: boolean;
}

/** While a dialect is tried on the top of a file, this only counts against it. */
export class UnclosedQuote extends UserError {}

/** Walks over the fields of UTF-8 text that ends in a line feed. */
export class Cursor {
  position = 0;
  line = 1;
  /** The last field's content is from `start` up to `end`. */
  start = 0;
  end = 0;
  isQuoted = false;
  hasEscapes = false;
  /** Did the last field end its row? */
  endsRow = false;
  /** How many fields began with a quote that turned out to be part of their text. */
  strayQuotes = 0;
  /** Whether blanks are trimmed within quotes too. */
  trimsQuoted = false;
  readonly separator: number;
  readonly quote: number;

  constructor(
    readonly bytes: Buffer,
    readonly dialect: Dialect,
  ) {
    this.separator = dialect.separator ? dialect.separator.charCodeAt(0) : NONE;
    this.quote = dialect.quote ? dialect.quote.charCodeAt(0) : NONE;
  }

  moveTo(position: number, line: number): this {
    this.position = position;
    this.line = line;
    return this;
  }

  /** Reads one field, and moves past its separator or line end. */
  next(): void {
    const { bytes, separator } = this;
    const splitsAtBlanks = separator === SPACE;
    let at = this.position;
    while (bytes[at] === SPACE || (splitsAtBlanks && bytes[at] === TAB)) at++;
    this.hasEscapes = false;
    const closed = bytes[at] === this.quote ? this.readQuoted(at) : -1;
    this.isQuoted = closed >= 0;
    if (closed >= 0) {
      at = closed;
    } else {
      this.start = at;
      const other = splitsAtBlanks ? TAB : separator;
      for (
        let byte = bytes[at];
        byte !== separator && byte !== LF && byte !== CR && byte !== other;
      )
        byte = bytes[++at];
      this.end = at;
    }
    if (this.end - this.start > LIMITS.cellBytes) {
      throw new UserError(
        `A field on line ${this.line} is longer than ${megabytes(LIMITS.cellBytes)}, which is the limit.`,
      );
    }
    if (closed < 0 || this.trimsQuoted) this.trim();
    if (splitsAtBlanks) {
      while (bytes[at] === SPACE || bytes[at] === TAB) at++;
      if (bytes[at] !== LF && bytes[at] !== CR) at--;
    }
    this.pass(at);
  }

  /** Moves past the separator or line end at this position. */
  pass(at: number): void {
    const byte = this.bytes[at];
    this.endsRow = byte === LF || byte === CR;
    if (this.endsRow) this.line++;
    this.position = at + (byte === CR && this.bytes[at + 1] === LF ? 2 : 1);
  }

  /** The last field's content, without its escapes. */
  text(): string {
    const text = this.bytes.toString("utf8", this.start, this.end);
    if (!this.hasEscapes) return text;
    const { quote, backslash } = this.dialect;
    return backslash
      ? text.replace(/\\(["\\])|"(")/g, "$1$2")
      : text.replaceAll(quote + quote, quote);
  }

  row(): Row {
    const row = { line: this.line, cells: [] as string[], marked: [] as boolean[] };
    do {
      this.next();
      row.cells.push(this.text());
      row.marked.push(this.isQuoted);
      if (row.cells.length > LIMITS.columns) checkShape(0, row.cells.length);
    } while (!this.endsRow);
    return { ...row, lastLine: this.line - 1 };
  }

  /** Gives the position after the quoted field that opens here, or -1 if the quote is part of the text. */
  private readQuoted(open: number): number {
    const { bytes, quote, separator } = this;
    const escape = this.dialect.backslash ? BACKSLASH : NONE;
    let lines = 0;
    for (let at = open + 1; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) lines++;
      if (byte !== quote && byte !== escape) continue;
      if (bytes[at + 1] === quote || (byte === escape && bytes[at + 1] === escape)) {
        this.hasEscapes = true;
        at++;
      } else if (byte === quote) {
        let after = at + 1;
        while (bytes[after] === SPACE && separator !== SPACE) after++;
        if (bytes[after] === separator || bytes[after] === LF || bytes[after] === CR) {
          [this.start, this.end] = [open + 1, at];
          this.line += lines;
          return after;
        }
        if (lines > 0) break;
        this.hasEscapes = false;
        this.strayQuotes++;
        return -1;
      }
    }
    throw new UnclosedQuote(
      `A quote opens on line ${this.line} and is not closed. If the file is not cut short, ` +
        `mend that line, or set the quote to none.`,
    );
  }

  /** Drops spaces, tabs, no-break spaces and the padding of fixed-width exports. */
  private trim(): void {
    const { bytes } = this;
    const isBlank = (byte: number) =>
      byte === SPACE || byte === TAB || byte === 0 || byte === END_OF_FILE;
    let { start, end } = this;
    while (start < end) {
      if (isBlank(bytes[start])) start++;
      else if (isBlank(bytes[end - 1])) end--;
      else if (bytes[start] === 0xc2 && bytes[start + 1] === 0xa0) start += 2;
      else if (bytes[end - 1] === 0xa0 && bytes[end - 2] === 0xc2) end -= 2;
      else break;
    }
    this.start = start;
    this.end = end;
  }
}
