import { z } from "@kumquat/core";
import {
  continuize,
  discretize,
  impute,
  normalize,
  principalComponents,
  randomize,
} from "@kumquat/learn";
import { removeSparse, scale, selectRandom, selectRelevant } from "@kumquat/learn";
import type { Preprocessor } from "@kumquat/learn";

const named = <Name extends string, Shape extends z.ZodRawShape>(name: Name, shape: Shape) =>
  z.object({ step: z.literal(name), ...shape });

/** One entry of the list: the name of a step, and that step's options. */
export const stepSchema = z.discriminatedUnion("step", [
  named("impute", {
    method: z.enum(["average", "median", "asValue", "random", "model", "drop"]).default("average"),
    seed: z.int32().optional(),
  }),
  named("normalize", normalize.options.shape),
  named("scale", scale.options.shape),
  named("continuize", continuize.options.shape),
  named("discretize", discretize.options.shape),
  named("selectRelevant", selectRelevant.options.shape),
  named("selectRandom", selectRandom.options.shape),
  named("removeSparse", removeSparse.options.shape),
  named("randomize", randomize.options.shape),
  named("pca", principalComponents.options.shape),
]);

export type Step = z.output<typeof stepSchema>;

const MAKERS = {
  ...{ impute, normalize, scale, continuize, discretize },
  ...{ selectRelevant, selectRandom, removeSparse, randomize, pca: principalComponents },
};

export function preprocessorOf({ step, ...options }: Step): Preprocessor {
  return (MAKERS[step] as (options: object) => Preprocessor)(options);
}
