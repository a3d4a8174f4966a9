import { UserError, z } from "@kumquat/core";
import { counted } from "@kumquat/table";
import { presentClasses, probabilitiesOf, softmax } from "../classes.js";
import { defineLearner } from "../contract/learner.js";
import { encodeSparse } from "../numeric/encode.js";
import { fitEncoding, fitScaledEncoding } from "../numeric/encoding.js";
import type { Encoding } from "../numeric/encoding.js";
import { createRandom } from "../numeric/random.js";
import { seed, shownFor } from "../options.js";
import { initialParameters, layerStarts, Perceptron, type Architecture } from "./perceptron.js";
import { trainByBatches, trainByLbfgs } from "./training.js";

export interface NetworkState {
  readonly encoding: Encoding;
  readonly architecture: Architecture;
  readonly parameters: Float64Array;
  readonly classes?: Int32Array;
  /** A numeric target is learnt as `(value - shift) / scale`. */
  readonly shift: number;
  readonly scale: number;
}

const MOST_PARAMETERS = 50e6;
/** Indicators of up to this many categories are centred. Beyond, keeping them sparse saves more. */
const FEW_CATEGORIES = 10;

/** A multi-layer perceptron on standardized features. */
export const neuralNetworkLearner = defineLearner({
  id: "kumquat/neural-network",
  name: "Neural Network",
  targets: ["categorical", "numeric"],
  options: z.object({
    layers: z.array(z.int().min(1)).default([100]).meta({ title: "Neurons in hidden layers" }),
    activation: z
      .enum(["relu", "tanh", "logistic", "identity"])
      .default("relu")
      .meta({ title: "Activation", labels: { relu: "ReLU", tanh: "tanh" } }),
    solver: z
      .enum(["adam", "sgd", "lbfgs"])
      .default("adam")
      .meta({ title: "Solver", labels: { sgd: "SGD", lbfgs: "L-BFGS" } }),
    learningRate: z
      .number()
      .positive()
      .default(0.001)
      .meta({ title: "Learning rate", ...shownFor("solver", "adam", "sgd") }),
    alpha: z.number().min(0).default(0.0001).meta({ title: "Regularization (α)" }),
    maxIterations: z.int().min(1).default(200).meta({ title: "Iteration limit" }),
    seed,
  }),

  fit(data, options, ctx): NetworkState {
    const { layers, activation, solver, maxIterations } = options;
    const wide = data.domain.features.some(({ values }) => values.length > FEW_CATEGORIES);
    const encoding = fitScaledEncoding(data, wide || undefined);
    const present =
      ctx.target.type === "categorical" ? presentClasses(data, ctx.target) : undefined;
    const sizes = [encoding.width, ...layers, present?.classes.length ?? 1];
    const architecture = { sizes, activation };
    const size = layerStarts(architecture)[sizes.length - 1];
    if (size > MOST_PARAMETERS) {
      throw new UserError(`The network would have ${counted(size, "weight")}. Use fewer neurons.`);
    }

    const outcome = fitEncoding(data, { features: present ? [] : [ctx.target], standardize: true });
    const [shift = 0, scale = 1] = [...outcome.shifts, ...outcome.scales];
    const targets =
      present?.labels ?? data.numbers(ctx.target.name).map((y) => (y - shift) / scale);
    const network = new Perceptron(architecture, encodeSparse(encoding, data));
    const lesson = { ...options, network, targets, progress: ctx.progress };
    const random = createRandom(options.seed);
    const start = initialParameters(architecture, random);
    const descent = { adam: solver === "adam", rate: options.learningRate, random };
    const { parameters, converged } =
      solver === "lbfgs" ? trainByLbfgs(lesson, start) : trainByBatches(lesson, start, descent);
    if (!converged) {
      ctx.warn(
        `The fit did not converge in ${counted(maxIterations, "iteration")}. ` +
          `A higher limit may improve it.`,
      );
    }
    return { encoding, architecture, parameters, classes: present?.classes, shift, scale };
  },

  predict({ encoding, architecture, parameters, classes, shift, scale }, data, ctx) {
    const network = new Perceptron(architecture, encodeSparse(encoding, data));
    function outputsOf(row: number): Float64Array {
      if ((row & 255) === 0) ctx.progress(row / data.length);
      return network.forward(parameters, row);
    }
    if (!classes) {
      return new Float64Array(data.length).map((_, row) => shift + scale * outputsOf(row)[0]);
    }
    return probabilitiesOf(data.length, classes, ctx.target, (row) => {
      const outputs = outputsOf(row);
      softmax(outputs);
      return outputs;
    });
  },
});
