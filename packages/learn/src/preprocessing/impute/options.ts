import { z } from "@kumquat/core";
import type { Learner } from "../../learners/contract/learner.js";
import { LearnerSignal } from "../../learners/signals.js";

const method = z.enum([
  "leave",
  "average",
  "median",
  "value",
  "asValue",
  "random",
  "model",
  "drop",
]);

export const options = z.object({
  /** For the features, and with `targets` for those too. */
  method: method.default("average"),
  /** What the method `value` puts into numeric columns. */
  value: z.number().default(0),
  /** What it puts into time columns, in ISO 8601. */
  time: z.string().default("1970-01-01"),
  targets: z.boolean().default(false),
  /** Methods for single columns, of any role. */
  columns: z
    .array(
      z.object({ column: z.string(), method, value: z.union([z.number(), z.string()]).optional() }),
    )
    .default([]),
  seed: z.int32().default(0),
  /** For the method `model`. The default is a tree. */
  learner: z.custom<Learner>(LearnerSignal.is).optional(),
});

export type Options = z.output<typeof options>;

/** How one column is filled. */
export type Rule = Omit<Options["columns"][number], "column">;
