import { UserError } from "@kumquat/core";
import { counted, quotedNames, rowsWhere, selectionOf } from "@kumquat/table";
import type { RowSelection, Table, Variable } from "@kumquat/table";
import { printable } from "./code.js";
import { stage, workContext, type WorkContext, type WorkOptions } from "./context.js";
import { makeLearner, makerOf, type Learner } from "./learner.js";
import { applyPreprocessor } from "./preprocessor.js";
import { looksLikeClasses, requireTwoClasses, reviewFeatures } from "./training-data.js";
import { requireComputable, targetOf, withKnownTarget } from "./training-data.js";

/** What a learner has learnt, as plain data. */
export interface Model<State = unknown> {
  readonly kind: "model";
  readonly name: string;
  readonly learner: Learner;
  /** The features after preprocessing. Each knows how to be computed from raw data. */
  readonly features: readonly Variable[];
  readonly target: Variable;
  /** The number of rows that it learnt from. */
  readonly rows: number;
  /** What the user should know about the fit, such as rows left out or no convergence. */
  readonly warnings: readonly string[];
  /** What the learner's `fit` returned. For a standard learner, its form may change. */
  readonly state: State;
  /** The raw training data, if `fit` was asked to keep it. */
  readonly data?: Table;
  /** With `data`: those of its rows that it learnt from. */
  readonly dataRows?: RowSelection;
}

export function describeModel({ name, target, rows, features }: Model): string {
  const size = `${counted(rows, "row")} and ${counted(features.length, "feature")}`;
  return `${name} model of ${JSON.stringify(target.name)}, from ${size}`;
}

export function makeModel(model: Model): Model {
  return printable({ ...model, learner: makeLearner(model.learner) }, describeModel);
}

/** Throws a `UserError` if the learner cannot predict this kind of target, a column of `data`. */
export function checkTarget(learner: Learner, target: Variable, data: Table): void {
  const { targets } = makerOf(learner);
  if (targets.includes(target.type === "categorical" ? "categorical" : "numeric")) return;
  const cure = looksLikeClasses(data, target)
    ? "If its values stand for classes, make it categorical in File or Edit Domain."
    : "Choose another target or another learner.";
  throw new UserError(
    `${learner.name} needs a ${targets[0]} target, but "${target.name}" is ${target.type}. ${cure}`,
  );
}

const identity = ({ name, type, values, derivation }: Variable) =>
  JSON.stringify([name, type, values, derivation?.step.key]);

/** The preprocessed rows with a known target, and the columns that a learner may see. */
async function trainingData(learner: Learner, data: Table, ctx: WorkContext) {
  const target = targetOf(data);
  checkTarget(learner, target, data);
  if (data.length === 0) throw new UserError("The data has no rows to learn from.");
  let table = withKnownTarget(data);
  if (table.length === 0) throw new UserError(`No row has a value of the target "${target.name}".`);
  const leftOut = data.length - table.length;
  if (leftOut > 0) ctx.warn(`Left out ${counted(leftOut, "row")} without a target value.`);

  if (learner.preprocessor) {
    table = await applyPreprocessor(learner.preprocessor, table, ctx);
    // Predictions of a changed target would be compared with the raw one.
    if (table.domain.targets.map(identity).join() !== identity(target)) {
      throw new UserError(
        `The preprocessor changes the target "${target.name}". Change it in the data instead.`,
      );
    }
    if (table.length === 0) throw new UserError("The preprocessor leaves no rows to learn from.");
  }

  const texts = table.domain.features.filter(({ type }) => type === "text");
  if (texts.length > 0) ctx.warn(`Text is ignored: ${quotedNames(texts.map(({ name }) => name))}.`);
  const features = table.domain.features.filter(({ type }) => type !== "text");
  const onlyThose = features.length + 1 === table.domain.variables.length;
  const names = [...features, target].map(({ name }) => name);
  return { table: onlyThose ? table : table.select(names), features, target };
}

const allRowsOf = (table: Table) =>
  selectionOf(
    table,
    rowsWhere(table.length, () => true),
  );

/** Fits the learner's preprocessor and then the learner. Bad data rejects with a `UserError`. */
export async function fit(
  learner: Learner,
  data: Table,
  work: WorkOptions & { keepData?: boolean } = {},
): Promise<Model> {
  const warnings = new Set<string>();
  const ctx = workContext(work, (text) => warnings.add(text));
  const maker = makerOf(learner);
  const share = learner.preprocessor ? 0.1 : 0;
  ctx.progress(0);
  const { table, features, target } = await trainingData(learner, data, stage(ctx, 0, share));
  if (!maker.baseline) {
    if (features.length === 0) {
      throw new UserError("The data has no features to learn from. Add some with Select Columns.");
    }
    if (target.type === "categorical") requireTwoClasses(table, target);
    else requireComputable(table, target);
    reviewFeatures(table, ctx.warn);
  }
  const state = await maker.fit(table, learner.options, { ...stage(ctx, share, 1), target });
  ctx.progress(1);
  return makeModel({
    kind: "model",
    name: learner.name,
    learner,
    features: maker.baseline ? [] : features,
    target,
    rows: table.length,
    warnings: [...warnings],
    state,
    ...(work.keepData && { data, dataRows: allRowsOf(table) }),
  });
}
