import { sharedArray } from "../../columns/storage.js";
import { LIMITS } from "../limits.js";
import { isGapWord } from "../values/words.js";
import { CR, LF, type Cursor } from "./cursor.js";
import { Pool } from "./pool.js";

const [SPACE, PLUS, MINUS, ZERO] = [32, 43, 45, 48];
const NO_BREAK_SPACE = [0xc2, 0xa0];
/** Up to here, both a whole number and a power of ten are exact, and so is their quotient. */
const EXACT_DIGITS = 15;
const POWERS = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const NO_NUMBERS = new Float64Array(0);
const NO_CODES = new Int32Array(0);

export const Seen = { number: 1, ambiguousMark: 2, certainMark: 4 } as const;

/** Takes the cells of one column: straight into numbers for as long as that works, or else as text. */
export class Sink {
  numbers = NO_NUMBERS as Float64Array;
  codes = NO_CODES;
  pool: Pool | undefined;
  /** A sum of `Seen`. */
  seen = 0;
  /** The first row in which each word for "missing" stood. */
  readonly gaps = new Map<string, number>();
  /** The first row that is no plain number. From there on, the column is passed over. */
  failedAt = -1;
  /** The byte of the decimal mark, or 0 when numbers are not being read. */
  mark = 0;

  constructor(
    readonly mode: "." | "," | "text" | "skip",
    capacity: number,
    private readonly missing: readonly string[] = [],
  ) {
    if (mode === "text") {
      this.pool = new Pool();
      this.codes = new Int32Array(capacity);
    } else if (mode !== "skip") {
      this.mark = mode.charCodeAt(0);
      this.numbers = sharedArray(Float64Array, capacity);
    }
  }

  /**
   * Stores the plain number that starts here and gives the position after it, or -1 if there is
   * none. The caller checks that the field ends there. This is where reading spends its time.
   */
  readNumber(bytes: Buffer, start: number, row: number): number {
    let at = start;
    // Signs come at random, so arithmetic on them beats a branch.
    const minus = Number(bytes[at] === MINUS);
    at += minus;
    const first = at;
    let value = 0;
    let digit = bytes[at] - ZERO;
    for (; digit >>> 0 < 10; digit = bytes[++at] - ZERO) value = value * 10 + digit;
    const whole = at - first;
    const startsWithZero = bytes[first] === ZERO;
    if (whole > EXACT_DIGITS || (whole > 1 && startsWithZero)) return -1;
    let decimals = 0;
    let seen: number = Seen.number;
    if (digit + ZERO === this.mark) {
      const point = ++at;
      for (digit = bytes[at] - ZERO; digit >>> 0 < 10; digit = bytes[++at] - ZERO)
        value = value * 10 + digit;
      decimals = at - point;
      seen |=
        decimals === 3 && whole >= 1 && whole <= 3 && !startsWithZero
          ? Seen.ambiguousMark
          : Seen.certainMark;
    }
    if (whole + decimals === 0) return -1;
    if (whole + decimals > EXACT_DIGITS || ((digit + ZERO) | 32) === 101)
      return this.readLong(bytes, start, at, row, seen);
    this.numbers[row] = (value / POWERS[decimals]) * (1 - 2 * minus);
    this.seen |= seen;
    return at;
  }

  /** Likewise for unquoted text that needs no trimming, which this checks to end its field. */
  readWords(bytes: Buffer, start: number, row: number, separator: number): number {
    let at = start;
    let byte = bytes[at];
    if (byte <= SPACE || byte === separator || byte === NO_BREAK_SPACE[0]) return -1;
    while (byte >= SPACE && byte !== separator) byte = bytes[++at];
    if (byte !== separator && byte !== LF && byte !== CR) return -1;
    const last = bytes[at - 1];
    if (last === SPACE || last === NO_BREAK_SPACE[1] || at - start > LIMITS.cellBytes) return -1;
    if (this.pool) this.codes[row] = this.pool.add(bytes, start, at, 0);
    return at;
  }

  /** Takes the field that the cursor has just read. */
  take(cursor: Cursor, row: number): void {
    const { bytes, start, end } = cursor;
    if (start === end) return this.takeNothing(row);
    if (this.pool) {
      const literal = cursor.isQuoted && !cursor.trimsQuoted ? 1 : 0;
      const plain = cursor.hasEscapes ? Buffer.from(cursor.text()) : undefined;
      this.codes[row] = plain
        ? this.pool.add(plain, 0, plain.length, literal)
        : this.pool.add(bytes, start, end, literal);
    } else if (this.mark && this.readNumber(bytes, start, row) !== end) {
      const text = cursor.text();
      this.numbers[row] = NaN;
      if (this.gaps.has(text)) return;
      if (isGapWord(text) || this.missing.includes(text)) this.gaps.set(text, row);
      else [this.failedAt, this.mark] = [row, 0];
    }
  }

  takeNothing(row: number): void {
    if (this.pool) this.codes[row] = -1;
    else if (this.mark) this.numbers[row] = NaN;
  }

  /** Many digits or an exponent need the engine's own, correctly rounded, conversion. */
  private readLong(
    bytes: Buffer,
    start: number,
    digitsEnd: number,
    row: number,
    seen: number,
  ): number {
    let at = digitsEnd;
    if ((bytes[at] | 32) === 101) {
      at += bytes[at + 1] === MINUS || bytes[at + 1] === PLUS ? 2 : 1;
      while ((bytes[at] - ZERO) >>> 0 < 10) at++;
    }
    if (at - start > 400) return -1;
    const text = bytes.toString("latin1", start, at);
    const value = Number(this.mode === "," ? text.replace(",", ".") : text);
    if (!Number.isFinite(value)) return -1;
    this.numbers[row] = value;
    this.seen |= seen === Seen.number ? seen : Seen.number | Seen.certainMark;
    return at;
  }
}
