import type { Role, Variable, VariableType } from "../domain/variable.js";
import type { Table } from "../table/table.js";

/** A file's name, which tells its format, and its content. */
export interface DataFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Something that was guessed or set aside. A warning marks what may well be wrong. */
export interface Note {
  readonly level: "info" | "warning";
  readonly text: string;
}

/** What is guessed about a file. Each can be given as an option instead. */
export interface Guesses {
  /** A format's id, or one of its extensions, such as `csv`. */
  readonly format?: string;
  readonly sheet?: string;
  /** Such as `utf-8`, `windows-1251` or `shift_jis`. */
  readonly encoding?: string;
  /** One character. A space stands for any run of blanks, and `""` for a single column. */
  readonly separator?: string;
  /** The character around fields that hold a separator, or `""` for none. */
  readonly quote?: string;
  /** The line with the column names, counting from 1, or 0 if there is none. */
  readonly headerRow?: number;
  /** Is there a row of units below the names? */
  readonly unitsRow?: boolean;
  /** How many rows at the end, such as totals, are not data. Blank ones do not count. */
  readonly footerRows?: number;
  readonly decimal?: "." | ",";
  /** The order of day, month and year in dates such as `01/02/03`. */
  readonly dateOrder?: "dmy" | "mdy" | "ymd";
  /** What stands for a missing value in any column. Among numbers and times, `n/a` and its like always do. */
  readonly missing?: readonly string[];
  /** Is the apostrophe in `'=1+1` only there to keep a spreadsheet from running it? */
  readonly unescapeFormulas?: boolean;
}

/** Changes how one column is read. */
export interface ColumnOverride {
  readonly type?: VariableType;
  readonly role?: Role | "skip";
  /** A new name. */
  readonly name?: string;
}

/** How to read a file. What is not given is guessed. */
export interface ReadOptions extends Guesses {
  /** By the names that the file gives. */
  readonly columns?: Readonly<Record<string, ColumnOverride>>;
  /** Rows with too few or too many fields are refused, unless short ones are to be filled or all skipped. */
  readonly ragged?: "refuse" | "fill" | "skip";
  readonly signal?: AbortSignal;
  /** Gets the share done, from 0 to 1. */
  progress?(share: number): void;
}

/** What `readTable` gives. */
export interface ReadResult {
  readonly table: Table;
  readonly notes: readonly Note[];
  /** What was used, whether guessed or given. What does not apply to this file is absent. */
  readonly guesses: Guesses;
  /** The file's columns, before any was renamed, skipped or given another role. */
  readonly columns: readonly Variable[];
  /** The sheets of a workbook. */
  readonly sheets: readonly string[];
}

/** How to write a file. */
export interface WriteOptions {
  /** A format's id, or one of its extensions. The default follows the path. */
  readonly format?: string;
  /** In CSV and TSV, put an apostrophe before text that a spreadsheet would run. On by default. */
  readonly escapeFormulas?: boolean;
  /** In CSV and TSV, add Orange's two header rows of types and roles, as `.tab` always has. */
  readonly typeRows?: boolean;
  readonly signal?: AbortSignal;
  /** Gets the share done, from 0 to 1. */
  progress?(share: number): void;
}
