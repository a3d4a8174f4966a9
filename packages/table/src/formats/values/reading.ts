/**
 * What a cell means under each of two conventions, with NaN where it means nothing: a decimal point
 * or a decimal comma for numbers, and the day first or the month first for dates.
 */
export interface Reading {
  readonly first: number;
  readonly second: number;
  /** How it was written, as a sum of `Trait`s. */
  readonly traits: number;
  readonly unit?: string;
}

export const Trait = {
  /** Leading zeros or a phone number's plus, which a number would lose. */
  code: 1,
  /** A whole number with more digits than a number holds. */
  long: 2,
  fraction: 4,
  grouped: 8,
  /** Negative by brackets or by a minus at the end. */
  accounting: 16,
  infinite: 32,
  shortYear: 64,
  dottedDate: 128,
  twelveHours: 256,
  zoned: 512,
  /** A date that is not written as in ISO 8601. */
  localDate: 1024,
} as const;

export const plainly = (value: number, traits = 0): Reading => ({
  first: value,
  second: value,
  traits,
});
