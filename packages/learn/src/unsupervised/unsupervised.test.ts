import { sparseColumns, Table, Variable } from "@kumquat/table";
import { describe, expect, test } from "vitest";
import { createRandom } from "../learners/numeric/random.js";
import { clusterHierarchy, computeDistances, cutDendrogram, distanceBetween } from "./index.js";
import { distancesFrom, fitKMeans, fitMds, fitPca, orderLeaves, pcaVariables } from "./index.js";
import { assign } from "./k-means/centres.js";
import { refine } from "./k-means/lloyd.js";
import { denseRuler } from "./k-means/ruler.js";

const SEEDS = [1, 2, 3, 4, 5];
const range = (length) => Array.from({ length }, (_, index) => index);
const near = (values, digits = 9) => Array.from(values, (value) => expect.closeTo(value, digits));

function randomRows(seed, rows, width, zeros = 0) {
  const random = createRandom(seed);
  return range(rows).map(() =>
    range(width).map(() => (random.next() < zeros ? 0 : random.normal())),
  );
}

const dense = (rows) =>
  Table.from(Object.fromEntries(rows[0].map((_, i) => [`x${i}`, rows.map((row) => row[i])])));

function sparse(rows) {
  const entries = rows.map((row) => [...row.entries()].filter(([, value]) => value !== 0));
  let end = 0;
  const columns = sparseColumns({
    width: rows[0].length,
    offsets: Int32Array.from([0, ...entries.map(({ length }) => (end += length))]),
    columns: Int32Array.from(entries.flat(), ([column]) => column),
    values: Float64Array.from(entries.flat(), ([, value]) => value),
  });
  return Table.fromColumns(
    columns.map((data, i) => ({ variable: Variable.numeric(`x${i}`), data })),
  );
}

describe("a sparse table gives what its dense twin does", () => {
  const rows = randomRows(1, 40, 30, 0.7);

  test.each(["euclidean", "manhattan", "hamming", "cosine", "pearson", "spearman"])(
    "in %s distances",
    (metric) => {
      for (const between of ["rows", "columns"]) {
        const [a, b] = [sparse, dense].map((make) =>
          computeDistances(make(rows), { metric, between }),
        );
        expect([...a.values]).toEqual(near(b.values));
      }
    },
  );

  test("in k-means", async () => {
    const [a, b] = await Promise.all(
      [sparse, dense].map((make) => fitKMeans(make(rows), { k: 4 })),
    );
    expect(a.labels).toEqual(b.labels);
    expect(a.inertia).toBeCloseTo(b.inertia, 8);
  });

  test.each([
    [300, 150],
    [140, 200],
  ])("in PCA of %d by %d, where it searches for the components", (height, width) => {
    const tables = [sparse, dense].map((make) => make(randomRows(2, height, width, 0.9)));
    const [a, b] = tables.map((table) => {
      const fitted = fitPca(table, { components: 3 });
      return [...fitted.ratios, ...table.transform(pcaVariables(fitted)).numbers("PC3")];
    });
    expect(a).toEqual(near(b, 4));
  });
});

describe("distances", () => {
  test("a missing number counts as its expected squared difference", () => {
    // The known values have mean 2 and variance 4.
    const distances = computeDistances(Table.from({ x: [0, 4, null, null] }));
    expect(distanceBetween(distances, 0, 2)).toBeCloseTo(Math.sqrt(8), 12);
  });

  test("large offsets cost no precision", () => {
    const distances = computeDistances(Table.from({ x: [1e15, 1e15 + 1, 1e15 + 3] }));
    expect([...distances.values]).toEqual([1, 3, 2]);
  });

  test.each([
    [[[0, 1]], /not square/],
    [[[1]], /from itself/],
    [
      [
        [0, 1],
        [2, 0],
      ],
      /not symmetric/,
    ],
    [
      [
        [0, NaN],
        [NaN, 0],
      ],
      /row 2, column 1 holds NaN/,
    ],
  ])("the matrix %j is refused", (square, text) => {
    expect(() => distancesFrom(square)).toThrow(text);
  });
});

describe("the vector kernels", () => {
  const matrixOf = (rows) => {
    const values = Float64Array.from(rows.flat());
    return { kind: "dense", rows: rows.length, width: rows[0].length, values };
  };

  test.each([1, 7, 8, 9, 17])("find the nearest of %d centres, in any window", (count) => {
    const [rows, centres] = [randomRows(1, 300, 5), randomRows(2, count, 5)];
    const expected = rows.map((row) => {
      const lengths = centres.map((centre) => Math.hypot(...centre.map((at, i) => at - row[i])));
      return lengths.indexOf(Math.min(...lengths));
    });
    for (const window of [1, 700, 1e6]) {
      const ruler = denseRuler(matrixOf(rows), 20, window);
      assign(ruler, Float64Array.from(rows.slice(0, 20).flat()));
      expect([...assign(ruler, Float64Array.from(centres.flat())).labels]).toEqual(expected);
    }
  });

  test("restart an empty cluster at the row that fits worst", () => {
    const centres = Float64Array.of(0, 1000);
    const ruler = denseRuler(matrixOf([[0], [1], [2], [30]]), 2);
    refine(ruler, centres, { iterations: 10, tolerance: 0 }, () => undefined);
    expect([...centres]).toEqual([1, 30]);
  });
});

describe.each(SEEDS)("with seed %d", (seed) => {
  test("k-means ends with each row at its nearest centre, which is its cluster's mean", async () => {
    const rows = randomRows(seed, 80, 3);
    const { centres, labels, encoding } = await fitKMeans(dense(rows), { k: 5, seed, starts: 2 });
    const places = range(5).map((c) =>
      range(3).map((i) => centres[3 * c + i] + encoding.shifts[i]),
    );
    const nearest = rows.map((row) => {
      const lengths = places.map((place) => Math.hypot(...place.map((at, i) => at - row[i])));
      return lengths.indexOf(Math.min(...lengths));
    });
    expect([...labels]).toEqual(nearest);
    places.forEach((place, cluster) => {
      const own = rows.filter((_, row) => labels[row] === cluster);
      const mean = range(3).map((i) => own.reduce((sum, row) => sum + row[i], 0) / own.length);
      expect(place).toEqual(near(mean));
    });
  });

  test("the order of leaves is the shortest of all that turning branches gives", () => {
    const distances = computeDistances(dense(randomRows(seed, 9, 3)));
    const tree = clusterHierarchy(distances, "average");
    const orders = (node) =>
      node < tree.size
        ? [[node]]
        : orders(tree.left[node]).flatMap((a) =>
            orders(tree.right[node]).flatMap((b) => [a.concat(b), b.concat(a)]),
          );
    const lengthOf = (order) =>
      order.slice(1).reduce((sum, item, i) => sum + distanceBetween(distances, item, order[i]), 0);
    const shortest = Math.min(...orders(16).map(lengthOf));
    expect(lengthOf([...orderLeaves(tree, distances).order])).toBeCloseTo(shortest, 12);
  });

  test("a cut of a tree full of ties gives as many clusters as asked", () => {
    const rows = randomRows(seed, 40, 2).map((row) => row.map(Math.round));
    const tree = clusterHierarchy(computeDistances(dense(rows)), "ward");
    const sizes = range(40).map((i) => new Set(cutDendrogram(tree, { count: i + 1 })).size);
    expect(sizes).toEqual(range(40).map((i) => i + 1));
  });
});

test("PCA reads a long table, in blocks, as it reads the same values when they are sparse", () => {
  const rows = randomRows(1, 4501, 5, 0.3).map((row) => row.map((value, i) => value * (i + 1)));
  const [blocked, whole] = [dense(rows), sparse(rows)].map((table) => {
    const fitted = fitPca(table, { components: 2 });
    const scores = table.transform(pcaVariables(fitted)).numbers("PC2");
    return [...fitted.variances, ...scores.filter((_, row) => row % 50 === 0)];
  });
  expect(blocked).toEqual(near(whole, 6));
});

test.each([
  ["distances", (table, work) => computeDistances(table, {}, work)],
  ["PCA", (table, work) => fitPca(Table.concat(Array(5).fill(table)), { components: 2 }, work)],
  ["k-means", (table, work) => fitKMeans(table, { k: 4 }, work)],
  ["linkage", (table, work) => clusterHierarchy(computeDistances(table), "ward", work)],
  ["MDS", (table, work) => fitMds(computeDistances(table), {}, work)],
])("%s stops at the first report after it is told to", async (_, start) => {
  const controller = new AbortController();
  let reports = 0;
  const progress = () => (reports++, controller.abort(new Error("stopped")));
  const work = async () =>
    start(dense(randomRows(1, 600, 4)), { signal: controller.signal, progress });
  await expect(work()).rejects.toThrow("stopped");
  expect(reports).toBe(1);
});
