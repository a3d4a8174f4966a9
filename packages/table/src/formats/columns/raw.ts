import type { TextColumn } from "../../columns/storage.js";
import { formatTime } from "../../domain/format.js";
import type { Variable } from "../../domain/variable.js";
import type { Notes } from "../notes.js";
import type { ColumnOverride, ReadOptions } from "../options.js";

/** A cell as a file gives it. Only files that store types give numbers and dates. */
export type RawValue = string | number | Date;

/** A column whose rows point at entries, so that a value that repeats is mostly looked at once. */
export interface Entries {
  /** Each row's entry, or -1 if the cell is empty. */
  readonly codes: Int32Array;
  readonly count: number;
  value(entry: number): RawValue;
  /** Was it quoted on purpose? Then it is not a word for "missing". */
  isLiteral(entry: number): boolean;
  /** Did the file store its texts as texts, although it could have stored numbers? */
  readonly isTyped?: boolean;
  /** The column as text, made without strings, unless an entry starts like one of `words`. */
  toText?(words: readonly string[]): TextColumn | undefined;
}

/** A column of nothing but plain numbers and gaps. */
export interface Numbers {
  readonly numbers: Float64Array;
  /** The decimal mark that it was read with, if any number had one. */
  readonly mark?: "." | ",";
  /** Could the mark have separated thousands every time, as in 1.234? */
  readonly isAmbiguous?: boolean;
  /** The words that stood for missing values. */
  readonly gaps: readonly string[];
  /** The same cells as they were written. */
  entries(): Promise<Entries>;
}

export type RawColumn = (Entries | Numbers) & {
  /** How many of its numbers a sheet shows as percentages, if any. */
  readonly percents?: "some" | "all";
};

/** What the file itself says of a column. */
export type Declared = Partial<
  Pick<Variable, "type" | "role" | "values" | "colors" | "attributes">
>;

export interface NamedColumn {
  readonly name: string;
  readonly raw: RawColumn;
  readonly declared?: Declared;
}

/** What all columns of a file have in common. */
export interface Surroundings {
  readonly options: ReadOptions;
  readonly notes: Notes;
  readonly separator?: string;
  /** Whether to take the apostrophe off `'=1+1`. */
  readonly unescape?: boolean;
  /** Where the user finds a row, such as "line 12". */
  place(row: number): string;
}

export const textOf = (value: RawValue): string =>
  value instanceof Date ? formatTime(value.getTime()) : String(value);

export const overrideFor = ({ columns }: ReadOptions, name: string): ColumnOverride =>
  columns && Object.hasOwn(columns, name) ? columns[name] : {};
