import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { orangeReader, steps } from "../learning/orange.js";

const ALPHAS = [
  0,
  ...[10_000, 1000, 100, 10, 1].flatMap((unit) => steps(1, 9, 1, unit)),
  ...steps(10, 95, 5),
  ...steps(100, 190, 10),
  ...steps(100, 1000, 50),
];

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const { name, number, text, choice } = orangeReader(settings, ctx);
  // The first settings held α itself. Version 1 held an index into a list that did not start with 0.
  const version = number("__version__", 0);
  const indexed =
    version === 1 ? choice("alpha_index", 0, ALPHAS.slice(1)) : choice("alpha_index", 1, ALPHAS);
  return {
    name,
    layers: (text("hidden_layers_input", "100").match(/\d+/g) ?? []).map(Number),
    activation: choice("activation_index", 3, ["identity", "logistic", "tanh", "relu"]),
    solver: choice("solver_index", 2, ["lbfgs", "sgd", "adam"]),
    alpha: version === 0 ? number("alpha", indexed) : indexed,
    maxIterations: number("max_iterations", 200),
  };
}
