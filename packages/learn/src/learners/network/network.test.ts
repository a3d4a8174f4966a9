import { Table } from "@kumquat/table";
import { expect, test } from "vitest";
import { neuralNetworkLearner } from "../../index.js";
import { encodeSparse, fitEncoding } from "../numeric/encoding.js";
import { createRandom } from "../numeric/random.js";
import { gap, madeUp, quality, TARGET } from "../test-support.js";
import { initialParameters, Perceptron } from "./perceptron.js";

const ACTIVATIONS = ["relu", "tanh", "logistic", "identity"];

test.each(
  ACTIVATIONS.flatMap((activation) => [
    [activation, 1],
    [activation, 3],
  ]),
)("the gradient matches finite differences: %s, %i outputs", (activation, outputs) => {
  const data = madeUp("numeric", 5);
  const matrix = encodeSparse(fitEncoding(data), data);
  const architecture = { sizes: [matrix.width, 5, 4, outputs], activation };
  const network = new Perceptron(architecture, matrix);
  const point = initialParameters(architecture, createRandom(1));
  const gradient = new Float64Array(point.length);
  network.learn(point, 2, 1, gradient);
  const loss = (index, step) =>
    network.learn(point.with(index, point[index] + step), 2, 1, gradient.slice());
  const slopes = point.map((_, index) => (loss(index, 1e-6) - loss(index, -1e-6)) / 2e-6);
  expect(gap(gradient, slopes)).toBeLessThan(1e-7);
});

test.each(["adam", "sgd", "lbfgs"])("%s learns a rule that no line can", async (solver) => {
  const points = madeUp("numeric", 300);
  const [a, b] = [points.cells("a"), points.cells("b")];
  const data = Table.from({ a, b, y: a.map((v, row) => (v * b[row] > 0 ? "p" : "q")) }, TARGET);
  const learner = neuralNetworkLearner({ layers: [12], solver, learningRate: 0.05 });
  expect(await quality(learner, data.slice(0, 200), data.slice(200))).toBeGreaterThan(0.9);
});
