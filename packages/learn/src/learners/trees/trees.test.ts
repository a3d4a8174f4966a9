import { Table } from "@kumquat/table";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as learn from "../../index.js";
import { answers, gap, madeUp, quality, TARGET, wordCounts } from "../test-support.js";
import { growTree } from "./grow.js";
import { rankData, roughRanks } from "./ranked-data.js";
import { eachPoint, leafOf } from "./tree.js";

const { fit, treeLearner, treeNodes, treeRows, randomForestLearner } = learn;
const FULL = { minLeaf: 1, minSplit: 2, majority: 1 };
const nodesOf = async (data, options) => treeNodes(await fit(treeLearner(options), data));

/** The number of rows times their entropy or variance. */
function disorder(ys) {
  if (typeof ys[0] === "string") {
    return ys.reduce((sum, y) => sum - Math.log(ys.filter((o) => o === y).length / ys.length), 0);
  }
  const mean = ys.reduce((sum, y) => sum + y, 0) / ys.length;
  return ys.reduce((sum, y) => sum + (y - mean) ** 2, 0);
}

describe("Tree", () => {
  test("finds as good a split as trying every threshold and subset", async () => {
    const row = fc.tuple(fc.integer({ min: -4, max: 4 }), fc.nat(4), fc.nat(2));
    const rows = fc.array(row, { minLength: 6, maxLength: 25 });
    const property = fc.asyncProperty(rows, fc.boolean(), async (cells, classifies) => {
      const y = cells.map(([, , label]) => (classifies ? "pqr"[label] : label));
      fc.pre(new Set(y).size > 1);
      const [x, c] = [cells.map(([value]) => value), cells.map(([, code]) => "abcde"[code])];
      const data = Table.from({ x, c, y }, { c: { type: "categorical" }, ...TARGET });
      const left = (isLeft) =>
        disorder(y.filter((_, r) => isLeft(r))) + disorder(y.filter((_, r) => !isLeft(r)));
      const best = Math.min(
        ...x.map((threshold) => left((r) => x[r] <= threshold)),
        ...Array.from({ length: 32 }, (_, set) => left((r) => (set >> cells[r][1]) & 1)),
      );
      const model = await fit(treeLearner({ ...FULL, maxDepth: 1 }), data);
      const chosen = treeRows(model, data, treeNodes(model)[0].children.slice(0, 1));
      expect(left((r) => chosen.includes(r))).toBeCloseTo(best, 7);
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test("splits halfway, and sends missing values down the larger branch", async () => {
    const x = [1, 2, 4, 5, 6, null];
    const nodes = await nodesOf(Table.from({ x, y: [0, 0, 8, 8, 8, 4] }, TARGET), { maxDepth: 1 });
    expect(nodes.slice(1)).toMatchObject([
      { parent: 0, condition: { upTo: 3, takesRest: false }, rows: 2, prediction: [0] },
      { condition: { above: 3, takesRest: true }, rows: 4, prediction: [7], impurity: 3 },
    ]);
  });

  test("tells apart neighbouring floating-point numbers", async () => {
    for (const x of [
      [1, 1 + 2 ** -52],
      [0, 5e-324],
      [-1.7e308, 1.7e308],
    ]) {
      const data = Table.from({ x, y: ["p", "q"] }, TARGET);
      expect(await answers(treeLearner(FULL), data)).toEqual([1, 0, 0, 1]);
    }
  });

  test("gives each category a branch unless it is binary", async () => {
    const hints = { c: { type: "categorical" }, ...TARGET };
    const data = Table.from({ c: [..."aabbcc"], y: [1, 1, 9, 9, 2, 2] }, hints);
    const branches = async (binary) =>
      (await nodesOf(data, { binary })).slice(1).map(({ condition }) => condition.categories);
    expect(await branches(false)).toEqual([["a"], ["b"], ["c"]]);
    expect(await branches(true)).toEqual([["a", "c"], ["b"]]);
  });

  test("keeps each of its limits", async () => {
    const data = madeUp("categorical", 300);
    const inner = async (options) =>
      (await nodesOf(data, { ...FULL, ...options })).filter(({ children }) => children.length > 0);
    const leaves = await nodesOf(data, { ...FULL, minLeaf: 20 });
    expect(Math.min(...leaves.map(({ rows }) => rows))).toBeGreaterThanOrEqual(20);
    expect((await inner({ minSplit: 50 })).every(({ rows }) => rows >= 50)).toBe(true);
    expect(await inner({ maxDepth: 2 })).toHaveLength(3);
    const purest = (nodes) => Math.max(...nodes.flatMap(({ prediction }) => prediction));
    expect(purest(await inner({ majority: 0.8 }))).toBeLessThan(0.8);
    expect(await quality(treeLearner(FULL), data, data)).toBe(1);
  });

  test.each([
    ["gaps", madeUp("categorical", 150, 1, 0.2), {}],
    ["gaps and many branches", madeUp("numeric", 80, 1, 0.2), { binary: false }],
    ["sparse columns", wordCounts("numeric", 80, 30).sparse, {}],
  ])("finds again the rows that each node counted, with %s", async (_, data, options) => {
    const model = await fit(treeLearner(options), data);
    const nodes = treeNodes(model);
    expect(nodes.length).toBeGreaterThan(4);
    expect(nodes.map((_, id) => treeRows(model, data, [id]).length)).toEqual(
      nodes.map(({ rows }) => rows),
    );
  });
});

describe("Random Forest", () => {
  test.each(["categorical", "numeric"])("learns %s targets by rough ranks", async (kind) => {
    const [train, fresh] = [madeUp(kind, 3000, 1, 0.02), madeUp(kind, 500, 2)];
    expect(await quality(randomForestLearner(), train, fresh)).toBeGreaterThan(0.95);
  });

  test.each(["categorical", "numeric"])("routes rough %s rows as it grew them", (kind) => {
    const table = madeUp(kind, 3000, 1, 0.1);
    const ranked = rankData(table, table.domain.target, () => {});
    const data = { ...ranked, rough: roughRanks(ranked) };
    const rules = { ...FULL, entropy: false, binary: true, maxDepth: null };
    const { tree } = growTree(data, { draws: new Uint8Array(3000).fill(1) }, rules, () => {});
    const counts = tree.sizes.map((size, node) => (tree.features[node] < 0 ? 0 : size));
    eachPoint(table, (point) => counts[leafOf(tree, point)]++);
    expect(counts).toEqual(tree.sizes);
  });

  test("finds a class that is narrower than one rough rank", async () => {
    const x = Array.from({ length: 20_000 }, (_, row) => row);
    const y = x.map((value) => (value >= 7005 && value < 7035 ? "rare" : "usual"));
    const model = await fit(randomForestLearner(), Table.from({ x, y }, TARGET));
    const { values } = await learn.predict(model, Table.from({ x: [6998, 7020, 7042] }));
    expect([...values].map((code) => model.target.values[code])).toEqual([
      "usual",
      "rare",
      "usual",
    ]);
  });

  test("spreads its trees over tasks, and is the same forest as in one", async () => {
    const data = madeUp("numeric", 1500);
    const jobs = [];
    const task = async (definition, args) => {
      jobs.push(args);
      return definition.run(structuredClone(args), { progress() {} });
    };
    const spread = await fit(randomForestLearner({ trees: 8 }), data, { task });
    const inOne = await fit(randomForestLearner({ trees: 3 }), data, { task });
    expect(jobs).toHaveLength(8);
    expect(spread.state.trees.slice(0, 3)).toEqual(inOne.state.trees);
  });

  test("balances classes on request", async () => {
    const y = Array.from({ length: 400 }, (_, row) => (row % 10 ? "usual" : "rare"));
    const data = Table.from(
      { x: y.map(() => 1), y },
      { y: { ...TARGET.y, values: ["rare", "usual"] } },
    );
    const shares = (balanceClasses) =>
      answers(randomForestLearner({ trees: 50, balanceClasses }), data, data.slice(0, 1));
    expect(gap(await shares(false), [0.1, 0.9])).toBeLessThan(0.02);
    expect(gap(await shares(true), [0.5, 0.5])).toBeLessThan(0.03);
  });
});
