import { Table } from "@kumquat/table";
import { expect, test } from "vitest";
import { knnLearner } from "../../index.js";
import { answers, gap, madeUp, TARGET } from "../test-support.js";

const DISTANCES = {
  euclidean: (gaps) => Math.hypot(...gaps),
  manhattan: (gaps) => gaps.reduce((sum, each) => sum + each),
  chebyshev: (gaps) => Math.max(...gaps),
};

test.each(
  Object.keys(DISTANCES).flatMap((metric) => [
    [metric, "uniform"],
    [metric, "distance"],
  ]),
)("agrees with comparing all pairs: %s, %s", async (metric, weights) => {
  const [train, asked] = [1, 2].map((seed) =>
    madeUp("numeric", 80, seed).select(["a", "b", "noise", "y"]),
  );
  const expected = asked.toRecords().map((query) => {
    const distance = (row) =>
      DISTANCES[metric](["a", "b", "noise"].map((name) => Math.abs(row[name] - query[name])));
    const nearest = train
      .toRecords()
      .sort((p, q) => distance(p) - distance(q))
      .slice(0, 5);
    const weight = (row) => (weights === "uniform" ? 1 : 1 / distance(row));
    const sum = (term) => nearest.reduce((total, row) => total + term(row), 0);
    return sum((row) => weight(row) * row.y) / sum(weight);
  });
  const found = await answers(knnLearner({ metric, weights }), train, asked);
  expect(gap(found, expected)).toBeLessThan(1e-12);
});

test("of a few tied rows the first is taken, and a crowd shares the place", async () => {
  const nearest = (x, y) =>
    answers(knnLearner({ neighbors: 1 }), Table.from({ x, y }, TARGET), Table.from({ x: [0] }));
  expect(await nearest([1, -1], [10, 20])).toEqual([10]);
  expect(await nearest([-1, 1], [10, 20])).toEqual([10]);
  expect(await nearest([1, 1, -1, -1], [10, 20, 20, 30])).toEqual([20]);
});

test("by inverse distance, an identical row decides alone", async () => {
  const data = Table.from({ x: [1, 2, 3], y: [5, 7, 100] }, TARGET);
  expect(await answers(knnLearner({ neighbors: 3, weights: "distance" }), data)).toEqual([
    5, 7, 100,
  ]);
});

test("the Mahalanobis distance ignores how the columns are mixed and scaled", async () => {
  const plain = madeUp("numeric", 90).select(["a", "b", "y"]);
  const [a, b, y] = plain.domain.names.map((name) => plain.cells(name));
  const mixed = Table.from({ a: a.map((v, row) => 1000 * v + 500 * b[row]), b, y }, TARGET);
  const [one, other] = [plain, mixed].map((data) =>
    answers(knnLearner({ metric: "mahalanobis" }), data.slice(0, 60), data.slice(60)),
  );
  expect(gap(await one, await other)).toBeLessThan(1e-9);
});
