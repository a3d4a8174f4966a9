import { UserError, z } from "@kumquat/core";
import { counted, quotedNames } from "@kumquat/table";
import type { Table, Variable } from "@kumquat/table";
import { parseOptions } from "../../learners/contract/code.js";
import { requireTwoClasses } from "../../learners/contract/training-data.js";
import { targetOf, withKnownTarget } from "../../learners/contract/training-data.js";
import { createRandom } from "../../learners/numeric/random.js";
import { countCodes } from "../measures/counts.js";
import { gather, upTo, type TestCases } from "../results.js";
import { reviewCases, testCasesOf } from "../truth.js";
import { plainFolds, stratifiedFolds } from "./folds.js";
import { repeatedRowsWarning, sharedRowsWarning } from "./overlap.js";
import { randomSplits, splitByKey, type Splits, type Strata } from "./splits.js";

/** How rows are divided into those to learn from and those to test on. */
export interface Sampling {
  /** The default is `cross-validation`. */
  readonly method?: (typeof METHODS)[number];
  /** For cross-validation. The default is 5. */
  readonly folds?: number;
  /** For `by-column`: a categorical column, each value of which is a fold. */
  readonly foldColumn?: string;
  /** For `random`. The default is 10. */
  readonly repeats?: number;
  /** For `random`: the size of the training sample. The default is 66. */
  readonly trainPercent?: number;
  /** Keeps the classes' shares in each fold or sample. On by default. */
  readonly stratified?: boolean;
  /** The default is 42, with which the folds of cross-validation are Orange's. */
  readonly seed?: number;
}

/** Test cases, and what their models learn from. */
export interface EvaluationPlan extends TestCases {
  /** The rows to learn from. Without it, each fold's model learns from the rest of `data`. */
  readonly trainingData?: Table;
  readonly seed: number;
  /** What the user should know, such as rows left out. */
  readonly warnings: readonly string[];
}

const METHODS = [
  "cross-validation",
  "by-column",
  "random",
  "leave-one-out",
  "training-data",
  "test-data",
] as const;

const schema = z.object({
  method: z.enum(METHODS).default("cross-validation"),
  folds: z.int().min(2).default(5),
  foldColumn: z.string().default(""),
  repeats: z.int().min(1).default(10),
  trainPercent: z.number().gt(0).lt(100).default(66),
  stratified: z.boolean().default(true),
  seed: z.int().default(42),
});

/** One learner's predictions may fill 2 GB. */
const MOST_NUMBERS = 2 ** 28;

type Warn = (text: string) => void;

function requireRoom(cases: number, { values }: Variable): void {
  const numbers = cases * (values.length + 1);
  if (numbers <= MOST_NUMBERS) return;
  const classes =
    values.length > 0 ? ` among ${values.length.toLocaleString("en-US")} classes` : "";
  throw new UserError(
    `${counted(cases, "prediction")}${classes} would take ${((8 * numbers) / 1e9).toFixed(1)} GB ` +
      `for each learner. Use fewer rows, repeats or classes.`,
  );
}

/** The rows that have a target. Throws a `UserError` if nothing can be learnt from them. */
export function usableRows(data: Table, warn: Warn): Table {
  const target = targetOf(data);
  if (data.length === 0) throw new UserError("The data has no rows.");
  const known = withKnownTarget(data);
  if (known.length === 0) throw new UserError(`No row has a value of the target "${target.name}".`);
  const leftOut = data.length - known.length;
  if (leftOut > 0) warn(`Left out ${counted(leftOut, "row")} without a target value.`);
  if (target.type === "categorical") requireTwoClasses(known, target);
  else if (known.numbers(target.name).every((value, _row, all) => value === all[0])) {
    warn(`The target "${target.name}" is the same in every row, so there is nothing to learn.`);
  }
  return known;
}

function strataOf(data: Table, stratified: boolean, needed: number, warn: Warn): Strata {
  const { name, type, values } = targetOf(data);
  if (!stratified || type !== "categorical") return { of: new Uint8Array(data.length), count: 1 };
  const classes = data.numbers(name);
  const sizes = countCodes(classes, values.length);
  const rare = values.filter((_, code) => sizes[code] > 0 && sizes[code] < needed);
  if (rare.length > 0) {
    warn(
      `Too rare to stratify, with fewer than ${needed} rows: ${quotedNames(rare)}. ` +
        `Some test sets lack ${rare.length > 1 ? "these classes" : "this class"}.`,
    );
  }
  return { of: classes, count: values.length };
}

function casesOf(data: Table, { rows, folds }: Splits): TestCases {
  const target = targetOf(data);
  return { data, target, rows, folds, actual: gather(data.numbers(target.name), rows) };
}

function byColumn(all: Table, name: string, warn: Warn): TestCases {
  if (name === "") throw new UserError("Choose the column that says which fold each row is in.");
  const { type, role, values } = all.domain.get(name);
  if (type !== "categorical" || role === "target") {
    throw new UserError(`"${name}" cannot define folds. Choose a categorical feature or meta.`);
  }
  const codes = all.codes(name);
  const data = all.filter((row) => codes[row] >= 0);
  const leftOut = all.length - data.length;
  if (leftOut > 0) warn(`Left out ${counted(leftOut, "row")} without a value of "${name}".`);
  const { rows, folds } = splitByKey(data.codes(name), values.length);
  const foldNames = values.filter((_, code) => folds[code + 1] > folds[code]);
  if (foldNames.length < 2) throw new UserError(`"${name}" needs two values to define folds.`);
  return { ...casesOf(data, { rows, folds: Int32Array.from(new Set(folds)) }), foldNames };
}

function onTestData(testData: Table | undefined, target: Variable, warn: Warn): TestCases {
  if (!testData)
    throw new UserError("There is no test data. Connect it, or choose another method.");
  let cases: TestCases;
  try {
    cases = testCasesOf(testData, target);
  } catch (error) {
    if (!UserError.is(error)) throw error;
    throw new UserError(`The test data needs the target "${target.name}". ${error.message}`);
  }
  const { length } = cases.rows;
  if (length === 0) throw new UserError(`No test row has a value of the target "${target.name}".`);
  reviewCases(cases, target.values).forEach((text) => warn(text));
  const data = length < testData.length ? testData.take(cases.rows) : testData;
  return { ...cases, data, rows: upTo(length) };
}

function resample(data: Table, sampling: z.output<typeof schema>, warn: Warn): Splits {
  const { method, folds, stratified, repeats, seed } = sampling;
  if (data.length < 2) throw new UserError("One row is too few to both learn from and test on.");
  if (method === "leave-one-out") return { rows: upTo(data.length), folds: upTo(data.length + 1) };
  if (method === "random") {
    const strata = strataOf(data, stratified, 2, warn);
    const share = sampling.trainPercent / 100;
    requireRoom(repeats * Math.round(data.length * (1 - share)), targetOf(data));
    const splits = randomSplits(strata, repeats, share, createRandom(seed));
    if (splits.rows.length > 0) return splits;
    throw new UserError("Every class has only one row, so none is left to test on.");
  }
  if (data.length < folds) {
    throw new UserError(`${data.length} rows are too few for ${folds} folds. Use fewer folds.`);
  }
  const strata = strataOf(data, stratified, folds, warn);
  return strata.count > 1
    ? stratifiedFolds(strata, folds, seed)
    : plainFolds(data.length, folds, seed);
}

function divide(data: Table, sampling: z.output<typeof schema>, warn: Warn, testData?: Table) {
  const { method } = sampling;
  if (method === "by-column") return byColumn(data, sampling.foldColumn, warn);
  if (method === "training-data") {
    return { ...onTestData(data, targetOf(data), warn), trainingData: data };
  }
  const cases =
    method === "test-data"
      ? { ...onTestData(testData, targetOf(data), warn), trainingData: data }
      : casesOf(data, resample(data, sampling, warn));
  const overlap =
    method === "test-data" ? sharedRowsWarning(data, cases.data) : repeatedRowsWarning(data);
  if (overlap) warn(overlap);
  return cases;
}

/** Decides which rows each fold tests. Throws a `UserError` if the data does not allow it. */
export function planEvaluation(
  data: Table,
  sampling: Sampling = {},
  testData?: Table,
): EvaluationPlan {
  const options = parseOptions("Sampling", schema, sampling) as z.output<typeof schema>;
  const warnings: string[] = [];
  const warn = (text: string) => void warnings.push(text);
  const cases = divide(usableRows(data, warn), options, warn, testData);
  requireRoom(cases.rows.length, cases.target);
  return { ...cases, seed: options.seed, warnings };
}
