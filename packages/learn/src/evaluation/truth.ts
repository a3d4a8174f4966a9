import { counted, quotedNames, rowsWhere, Variable, type Table } from "@kumquat/table";
import type { Prediction } from "../learners/contract/predict.js";
import { gather, type TestCases } from "./results.js";

/**
 * The rows of new data that have a value for a model's target, as one fold. A class that the model
 * never saw is added to the target, so that it counts as a mistake instead of being left out.
 * Throws a `UserError` if the data lacks the column.
 */
export function testCasesOf(data: Table, modelTarget: Variable): TestCases {
  const { name } = modelTarget;
  const known = data.transform([modelTarget]).numbers(name).slice();
  let target = modelTarget;
  if (target.type === "categorical" && data.domain.has(name)) {
    const read = data.reader(name);
    const codes = new Map(target.values.map((value, code) => [value, code]));
    for (const row of rowsWhere(data.length, (each) => Number.isNaN(known[each]))) {
      const cell = read(row);
      if (cell === null) continue;
      known[row] = codes.get(String(cell)) ?? codes.size;
      codes.set(String(cell), known[row]);
    }
    target = withClasses(target, [...codes.keys()]);
  }
  const rows = rowsWhere(data.length, (row) => Number.isFinite(known[row]));
  return { data, target, rows, actual: gather(known, rows), folds: Int32Array.of(0, rows.length) };
}

/** Warnings about the cases of new data, for models that know these classes. */
export function reviewCases({ data, rows, target }: TestCases, known: readonly string[]): string[] {
  const warnings: string[] = [];
  const leftOut = data.length - rows.length;
  if (leftOut > 0) {
    warnings.push(`The scores leave out ${counted(leftOut, "test row")} without a target value.`);
  }
  const classes = new Set(known);
  const unseen = target.values.filter((value) => !classes.has(value));
  if (unseen.length > 0) {
    warnings.push(
      `Classes that only the test data has are never predicted: ${quotedNames(unseen)}.`,
    );
  }
  return warnings;
}

/** A target that also has these classes. Its own keep their places. */
export function withClasses(target: Variable, classes: readonly string[]): Variable {
  const values = [...new Set([...target.values, ...classes])];
  if (values.length === target.values.length) return target;
  return { ...target, ...Variable.categorical(target.name, values, target) };
}

/** The given rows of a prediction, in the classes of `to`, which has all those of `from`. */
export function alignPrediction(
  { values, probabilities }: Prediction,
  rows: Int32Array,
  from: Variable,
  to: Variable,
): Prediction {
  const picked = gather(values, rows);
  if (!probabilities) return { values: picked };
  const codes = new Map(to.values.map((value, code) => [value, code]));
  const places = from.values.map((value) => codes.get(value) as number);
  const aligned = new Float64Array(rows.length * codes.size);
  for (let i = 0; i < rows.length; i++) {
    for (let code = 0; code < places.length; code++) {
      aligned[i * codes.size + places[code]] = probabilities[rows[i] * places.length + code];
    }
  }
  return { values: picked.map((code) => places[code]), probabilities: aligned };
}
