import { UserError } from "@kumquat/core";
import { quotedNames } from "@kumquat/table";
import type { Table, Variable } from "@kumquat/table";

/** The one target of a table. Throws a `UserError` if there is none that can be predicted. */
export function targetOf({ domain }: Table): Variable {
  const { target, targets } = domain;
  if (targets.length > 1) {
    const names = quotedNames(targets.map(({ name }) => name));
    throw new UserError(`The data has several targets: ${names}. Keep one, with Select Columns.`);
  }
  if (!target) throw new UserError("The data has no target. Choose one with Select Columns.");
  if (target.type === "text") {
    throw new UserError(`The target "${target.name}" is text. Make it categorical or numeric.`);
  }
  return target;
}

/** The rows whose target is known and finite. */
export function withKnownTarget<T extends Table>(data: T): T {
  const { name, type } = targetOf(data);
  const values = type === "categorical" ? data.codes(name) : data.numbers(name);
  const lowest = type === "categorical" ? 0 : -Number.MAX_VALUE;
  return data.filter((row) => values[row] >= lowest && values[row] < Infinity);
}

const MOST_CLASSES = 10;

/** Is this a numeric column with only a few distinct whole values, such as 0 and 1? */
export function looksLikeClasses(data: Table, { name, type }: Variable): boolean {
  if (type !== "numeric") return false;
  const seen = new Set<number>();
  for (const value of data.numbers(name)) {
    if (Number.isNaN(value)) continue;
    if (!Number.isInteger(value) || seen.add(value).size > MOST_CLASSES) return false;
  }
  return seen.size > 0;
}

/** The number of rows in each class. */
export function classCounts(classes: Int32Array, classCount: number): Float64Array {
  const counts = new Float64Array(classCount);
  for (let row = 0; row < classes.length; row++) counts[classes[row]]++;
  return counts;
}

export function requireTwoClasses(data: Table, target: Variable): void {
  const counts = classCounts(data.codes(target.name), target.values.length);
  const present = target.values.filter((_, index) => counts[index] > 0);
  if (present.length > 1) return;
  throw new UserError(
    `Every training row has the class "${present[0]}". Learning needs at least two classes.`,
  );
}

export const tooLarge = (name: string): UserError =>
  new UserError(`The values of "${name}" are too large to compute with. Scale them down.`);

/** Sums of squared errors must not overflow. */
export function requireComputable(data: Table, { name }: Variable): void {
  if (data.numbers(name).some((value) => Math.abs(value) > 1e100)) throw tooLarge(name);
}

/** Warns of the dense features that cannot help or hold infinities. Refuses if all are empty. */
export function reviewFeatures(data: Table, warn: (text: string) => void): void {
  const found = { empty: [] as string[], constant: [] as string[], infinite: [] as string[] };
  for (const { name, type } of data.domain.features) {
    const column = data.column(name).data;
    if (!ArrayBuffer.isView(column)) continue;
    const missing = type === "categorical" ? -1 : NaN;
    let [low, high, infinite] = [Infinity, -Infinity, false];
    for (let row = 0; row < column.length; row++) {
      const value = column[row];
      if (value === Infinity || value === -Infinity) infinite = true;
      else if (value !== missing) {
        if (value < low) low = value;
        if (value > high) high = value;
      }
    }
    if (infinite) found.infinite.push(name);
    if (low > high) found.empty.push(name);
    else if (low === high) found.constant.push(name);
  }
  const { empty, constant, infinite } = found;
  if (empty.length === data.domain.features.length) {
    throw new UserError(`No feature has any values: ${quotedNames(empty)}.`);
  }
  if (empty.length > 0) warn(`Columns with no values are ignored: ${quotedNames(empty)}.`);
  if (constant.length > 0) warn(`Constant columns tell nothing: ${quotedNames(constant)}.`);
  if (infinite.length > 0) warn(`Infinite values count as missing in ${quotedNames(infinite)}.`);
}
