import { defineImplementation, findImplementation } from "@kumquat/core";
import type { Implementation, z } from "@kumquat/core";
import type { Table, Variable } from "@kumquat/table";
import {
  callCode,
  changedOptions,
  nameFromId,
  optionsSchema,
  parseOptions,
  printable,
} from "./code.js";
import { withProperties, type Options } from "./code.js";
import type { WorkContext } from "./context.js";
import { makePreprocessor, type Preprocessor } from "./preprocessor.js";

/** A method with its options, as plain data. It prints as the code that recreates it. */
export interface Learner {
  readonly kind: "learner";
  readonly implementation: string;
  /** What tables and legends call it. */
  readonly name: string;
  readonly options: Options;
  /** Fitted anew on the training rows of every fit. */
  readonly preprocessor?: Preprocessor;
}

/** What every learner takes besides its own options. */
export interface LearnerExtras {
  readonly name?: string;
  readonly preprocessor?: Preprocessor;
}

/** What a learner's `fit` and `predict` get besides the data. */
export interface LearnerContext extends WorkContext {
  readonly target: Variable;
}

/** What {@link defineLearner} takes. `State` is what it learns, and must be plain data. */
export interface LearnerDefinition<Schema extends z.ZodObject = z.ZodObject, State = unknown> {
  /** Namespaced, as in `my-addon/boosting`. */
  readonly id: string;
  readonly name: string;
  /** The name that you export it under, for printing. For the id above: `boostingLearner`. */
  readonly exportName?: string;
  /** The kinds of target that it can predict. */
  readonly targets: readonly ("categorical" | "numeric")[];
  readonly options?: Schema;
  /** Set if it looks at no feature. It then also takes data with none, or with one class. */
  readonly baseline?: boolean;
  /** `data` is preprocessed, and has only the features and the target, which is never missing. */
  fit(data: Table, options: z.output<Schema>, ctx: LearnerContext): State | Promise<State>;
  /**
   * `data` has exactly the features that `fit` saw. Returns a number for each row or, for a
   * categorical target, row after row a probability for each of its values.
   */
  predict(
    state: State,
    data: Table,
    ctx: LearnerContext,
  ): ArrayLike<number> | Promise<ArrayLike<number>>;
  /** How much each feature that `fit` saw matters, in order. With it, the learner can rank them. */
  scoreFeatures?(state: State): ArrayLike<number>;
}

/** Makes a learner from its options. */
export interface LearnerMaker<Schema extends z.ZodObject = z.ZodObject> extends Implementation {
  (options?: z.input<Schema>, extras?: LearnerExtras): Learner;
  readonly kind: "learner";
  readonly name: string;
  readonly exportName: string;
  readonly targets: LearnerDefinition["targets"];
  readonly options: Schema;
}

/** A maker also has its definition. The public type leaves that out, so that states can change. */
export const makerOf = (learner: Learner) =>
  findImplementation<LearnerMaker & LearnerDefinition>("learner", learner.implementation);

function learnerCode(learner: Learner): string {
  const maker = makerOf(learner);
  const { name, preprocessor } = learner;
  const extras = { ...(name !== maker.name && { name }), ...(preprocessor && { preprocessor }) };
  return callCode(maker.exportName, changedOptions(maker.options, learner.options), extras);
}

export function makeLearner({ preprocessor, ...rest }: Learner): Learner {
  const steps = preprocessor?.steps ?? [];
  const learner = steps.length > 0 ? { ...rest, preprocessor: makePreprocessor(steps) } : rest;
  return printable<Learner>(learner, learnerCode);
}

/** Declares a learning method. Export the result, and call it with options to get a learner. */
export function defineLearner<
  Schema extends z.ZodObject = z.ZodObject<Record<never, never>>,
  State = unknown,
>(definition: LearnerDefinition<Schema, State>): LearnerMaker<Schema> {
  const { id, name, exportName = `${nameFromId(id)}Learner` } = definition;
  const options = optionsSchema(name, definition.options);
  const make = (given: object = {}, extras: LearnerExtras = {}) =>
    makeLearner({
      kind: "learner",
      implementation: id,
      name: extras.name?.trim() || name,
      options: parseOptions(name, options, given),
      preprocessor: extras.preprocessor,
    });
  const properties = { ...definition, kind: "learner" as const, exportName, options };
  return defineImplementation(withProperties(make, properties));
}
