import { UserError, z } from "@kumquat/core";
import { selectedRows, selectionOf, type RowSelection, type Table } from "@kumquat/table";
import { presentClasses, probabilitiesOf } from "../classes.js";
import { defineLearner } from "../contract/learner.js";
import type { Model } from "../contract/model.js";
import { encodeSparse } from "../numeric/encode.js";
import { fitScaledEncoding, type Encoding } from "../numeric/encoding.js";
import type { SparseMatrix } from "../numeric/matrix.js";
import { createRandom } from "../numeric/random.js";
import { takeRows } from "../numeric/sparse.js";
import { seed, shownFor } from "../options.js";
import { kernelRows, type Kernel } from "./kernel.js";
import { decide, trainClassifiers, trainRegressor, type Machine } from "./machines.js";
import { couple } from "./probabilities.js";

export interface SvmState {
  readonly encoding: Encoding;
  readonly kernel: Kernel;
  /** The support vectors, which the machines' rows refer to. */
  readonly vectors: SparseMatrix;
  readonly support: RowSelection;
  readonly machines: readonly Machine[];
  readonly classes?: Int32Array;
}

const options = z.object({
  cost: z.number().positive().default(1).meta({ title: "Cost (C)" }),
  epsilon: z.number().min(0).default(0.1).meta({
    title: "Tolerated error (ε)",
    description: "For a numeric target, in its units.",
  }),
  kernel: z
    .enum(["rbf", "linear", "polynomial", "sigmoid"])
    .default("rbf")
    .meta({ title: "Kernel", labels: { rbf: "RBF" } }),
  gamma: z
    .number()
    .positive()
    .nullable()
    .default(null)
    .meta({
      title: "Gamma",
      description: "If empty: 1 over the number of columns.",
      ...shownFor("kernel", "rbf", "polynomial", "sigmoid"),
    }),
  offset: z
    .number()
    .default(1)
    .meta({ title: "Offset", ...shownFor("kernel", "polynomial", "sigmoid") }),
  degree: z
    .int()
    .min(1)
    .default(3)
    .meta({ title: "Degree", ...shownFor("kernel", "polynomial") }),
  tolerance: z.number().positive().default(0.001).meta({ title: "Tolerance" }),
  maxIterations: z.int().min(1).nullable().default(null).meta({
    title: "Iteration limit",
    description: "Leave it empty to run to convergence.",
  }),
  seed,
});

/** 1 over the total variance, which for standardized columns is the number of those that vary. */
function usualGamma({ deviations, scales }: Encoding): number {
  const total = deviations.reduce((sum, each, i) => sum + (each / scales[i]) ** 2, 0);
  return 1 / (total || 1);
}

/** Pairwise probabilities stay this far from certainty, which keeps their coupling solvable. */
const DOUBT = 1e-7;

/** A support vector machine on standardized features: one against one for classes, ε-SVR for numbers. */
export const svmLearner = defineLearner({
  id: "kumquat/svm",
  name: "SVM",
  targets: ["categorical", "numeric"],
  options,

  fit(data, settings, ctx): SvmState {
    const { kernel: kind, offset, degree } = settings;
    // Centring does not change these two machines, so their indicators can stay sparse.
    const encoding = fitScaledEncoding(data, kind === "rbf" || kind === "linear" || undefined);
    const kernel = { kind, offset, degree, gamma: settings.gamma ?? usualGamma(encoding) };
    const training = { ...settings, kernel, points: encodeSparse(encoding, data) };
    const present =
      ctx.target.type === "categorical" ? presentClasses(data, ctx.target) : undefined;
    const trained = present
      ? trainClassifiers(training, present.labels, createRandom(settings.seed), ctx)
      : [trainRegressor(training, data.numbers(ctx.target.name), settings.epsilon, ctx)];

    const support = Int32Array.from(new Set(trained.flatMap(({ rows }) => [...rows]))).sort();
    const places = new Int32Array(data.length);
    support.forEach((row, place) => (places[row] = place));
    return {
      encoding,
      kernel,
      vectors: takeRows(training.points, support),
      support: selectionOf(data, support),
      machines: trained.map((each) => ({ ...each, rows: each.rows.map((row) => places[row]) })),
      classes: present?.classes,
    };
  },

  predict({ encoding, kernel, vectors, machines, classes }, data, ctx) {
    const compute = kernelRows(kernel, vectors, encodeSparse(encoding, data));
    function kernelsOf(row: number): Float64Array {
      ctx.progress(row / data.length);
      return compute(row);
    }
    if (!classes) {
      return new Float64Array(data.length).map((_, row) => decide(machines[0], kernelsOf(row)));
    }
    const count = classes.length;
    const wins = new Float64Array(count * count);
    return probabilitiesOf(data.length, classes, ctx.target, (row) => {
      const kernels = kernelsOf(row);
      for (const machine of machines) {
        const { first = 0, second = 0, slope = 0 } = machine.pair ?? {};
        const probability = 1 / (1 + Math.exp(-slope * decide(machine, kernels)));
        wins[first * count + second] = DOUBT + (1 - 2 * DOUBT) * probability;
        wins[second * count + first] = 1 - wins[first * count + second];
      }
      return couple(wins, count);
    });
  },
});

/** The rows of the training data that an SVM's predictions rest on. */
export function supportVectors<T extends Table>(model: Model, data: T): T {
  if (model.learner.implementation !== svmLearner.id) {
    throw new UserError(`${model.name} has no support vectors.`);
  }
  return data.take(selectedRows(data, (model.state as SvmState).support));
}
