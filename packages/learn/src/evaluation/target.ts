import { UserError } from "@kumquat/core";
import type { Table, Variable } from "@kumquat/table";

/** The one column to predict. Throws a `UserError` if the data has no such column. */
export function targetOf({ domain }: Table, what = "The data"): Variable {
  const { target, targets } = domain;
  if (!target) {
    const problem = targets.length === 0 ? "no target" : `${targets.length} targets`;
    throw new UserError(`${what} has ${problem}. Choose one with Select Columns.`);
  }
  if (target.type === "text") {
    throw new UserError(`The target "${target.name}" is text. Make it categorical or numeric.`);
  }
  return target;
}

/** The rows that have a value for the target. */
export function withKnownTarget<T extends Table>(table: T, target: Variable): T {
  const values = table.numbers(target.name);
  if (values.includes(Infinity) || values.includes(-Infinity)) {
    throw new UserError(`The target "${target.name}" has infinite values. Remove those rows.`);
  }
  return table.filter((row) => !Number.isNaN(values[row]));
}

/** How often each of `count` categories occurs among `codes`, of which none is missing. */
export function countCodes(codes: ArrayLike<number>, count: number): Float64Array {
  const sizes = new Float64Array(count);
  for (let row = 0; row < codes.length; row++) sizes[codes[row]]++;
  return sizes;
}
