import { Variable } from "../domain/variable.js";
import { isSparse, shareColumn, sharedArray, type ColumnData } from "./storage.js";
import { encodeTexts } from "./text.js";

/** A value as one may write it. A category is given by its name. */
export type CellInput = number | string | boolean | Date | null | undefined;

/** A value as it is read: a category's name, a `Date` for a time, and `null` for missing. */
export type Cell = number | string | Date | null;

/** A variable with its values, either as they are stored or as a plain array. */
export interface Column {
  readonly variable: Variable;
  readonly data: ColumnData | readonly CellInput[];
}

const isMissing = (cell: CellInput): cell is null | undefined =>
  cell === null || cell === undefined || cell === "" || Number.isNaN(cell);

function encodeCells(variable: Variable, cells: readonly CellInput[]): ColumnData {
  const refuse = (cell: CellInput): never => {
    const asIndex = variable.type === "categorical" && typeof cell === "number";
    const advice = asIndex ? " Give the indices of categories as an Int32Array." : "";
    throw new TypeError(
      `The ${variable.type} column "${variable.name}" cannot hold "${cell}".${advice}`,
    );
  };
  if (variable.type === "text") {
    return encodeTexts(cells.map((cell) => (isMissing(cell) ? "" : String(cell))));
  }
  if (variable.type === "categorical") {
    const indices = new Map(variable.values.map((value, index) => [value, index]));
    const codes = sharedArray(Int32Array, cells.length).fill(-1);
    cells.forEach((cell, row) => {
      if (!isMissing(cell)) codes[row] = indices.get(String(cell)) ?? refuse(cell);
    });
    return codes;
  }
  const numbers = sharedArray(Float64Array, cells.length).fill(NaN);
  cells.forEach((cell, row) => {
    if (!isMissing(cell)) numbers[row] = typeof cell === "string" ? refuse(cell) : +cell;
  });
  return numbers;
}

/** The least and the greatest code of each array that this thread has looked through. */
const codeRanges = new WeakMap<Int32Array, readonly [number, number]>();

function codeRange(codes: Int32Array): readonly [number, number] {
  let least = -1;
  let greatest = -1;
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (code < least) least = code;
    if (code > greatest) greatest = code;
  }
  return [least, greatest];
}

/** A code with no category would read as missing, but count in some statistics. */
function checkCodes({ name, values }: Variable, codes: Int32Array): Int32Array {
  const [least, greatest] = codeRanges.get(codes) ?? codeRange(codes);
  codeRanges.set(codes, [least, greatest]);
  if (least >= -1 && greatest < values.length) return codes;
  throw new RangeError(
    `The column "${name}" has the code ${least < -1 ? least : greatest}, but its ` +
      `categories have the codes below ${values.length}, and -1 is for missing.`,
  );
}

/** A column's values in shared memory, checked against its variable's type. */
export function storeColumn({ variable, data }: Column): ColumnData {
  if (Array.isArray(data)) return encodeCells(variable, data);
  const stored = data as ColumnData;
  const fits = {
    numeric: stored instanceof Float64Array || isSparse(stored),
    time: stored instanceof Float64Array,
    categorical: stored instanceof Int32Array,
    text: "kind" in stored && stored.kind === "text",
  };
  if (fits[variable.type]) {
    const shared = shareColumn(stored);
    return shared instanceof Int32Array ? checkCodes(variable, shared) : shared;
  }
  throw new TypeError(
    `The ${variable.type} column "${variable.name}" is stored wrongly. Use a plain array, ` +
      `a Float64Array for numbers and times, or an Int32Array for categories.`,
  );
}

/** What `Table.from` may be told about a column. */
export type ColumnHint = Partial<Pick<Variable, "type" | "role" | "values">>;

export function inferColumn(name: string, given: ArrayLike<CellInput>, hint: ColumnHint): Column {
  if (!Array.isArray(given) && !ArrayBuffer.isView(given)) {
    throw new TypeError(`"${name}" is not an array. Give an array for each column, by its name.`);
  }
  const cells = Array.from<CellInput>(given);
  const known = cells.filter((cell) => !isMissing(cell));
  const all = (test: (cell: CellInput) => boolean) => known.every(test);
  const guess = () => {
    if (hint.values) return "categorical";
    if (all((cell) => typeof cell === "number")) return "numeric";
    if (all((cell) => cell instanceof Date)) return "time";
    return hint.role === "target" || all((c) => typeof c === "boolean") ? "categorical" : "text";
  };
  const type = hint.type ?? guess();
  if (type !== "categorical") return { variable: Variable[type](name, hint), data: cells };
  const values = hint.values ?? [...new Set(known.map(String))].sort();
  const data = cells.map((cell) => (isMissing(cell) ? null : String(cell)));
  return { variable: Variable.categorical(name, values, hint), data };
}
