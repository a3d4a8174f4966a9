import { Table } from "@kumquat/table";
import { expect, test } from "vitest";
import { fit, predict, supportVectors, svmLearner } from "../../index.js";
import { answers, gap, madeUp, quality, TARGET } from "../test-support.js";
import { couple } from "./probabilities.js";

test("a hard margin rests on the two nearest rows, and lies halfway between them", async () => {
  const data = Table.from({ x: [-9, -5, 0, 2, 3, 4], y: [..."pppqqq"] }, TARGET);
  const model = await fit(svmLearner({ kernel: "linear", cost: 1000 }), data);
  expect(supportVectors(model, data).cells("x")).toEqual([0, 2]);
  expect([...(await predict(model, Table.from({ x: [0.98, 1.02] }))).values]).toEqual([0, 1]);
});

test("regression gives the flattest line within the tolerated error", async () => {
  const data = Table.from({ x: [0, 1, 2], y: [0, 5, 10] }, TARGET);
  const learner = svmLearner({ kernel: "linear", cost: 1000, epsilon: 1 });
  expect(gap(await answers(learner, data), [1, 5, 9])).toBeLessThan(0.01);
});

test.each(["rbf", "linear", "polynomial", "sigmoid"])("the %s kernel learns", async (kernel) => {
  const [train, fresh] = [1, 2].map((seed) => madeUp("categorical", 150, seed));
  expect(await quality(svmLearner({ kernel, offset: 0.1 }), train, fresh)).toBeGreaterThan(0.8);
});

test("consistent pairwise probabilities couple to those that they came from", () => {
  const shares = [0.1, 0.6, 0.3];
  const wins = Float64Array.from(shares.flatMap((p) => shares.map((q) => p / (p + q))));
  expect(gap(couple(wins, 3), shares)).toBeLessThan(1e-9);
});
