import { sparseColumns, Table, Variable } from "@kumquat/table";
import { describe, expect, it } from "vitest";
import {
  applyPreprocessor,
  chainPreprocessors,
  fit,
  naiveBayesLearner,
  predict,
} from "../learners/index.js";
import { createRandom } from "../learners/numeric/random.js";
import {
  continuize,
  discretize,
  impute,
  normalize,
  principalComponents,
  randomize,
} from "./index.js";
import { removeSparse, scale, selectRandom, selectRelevant } from "./index.js";

const KINDS = { c: { values: ["a", "b", "c"] }, y: { role: "target" } };
const data = Table.from(
  { x: [2, 4, 4, 4, 5, 5, 7, 9, null], c: [..."abbbccab", null], y: [..."nnnnyyyy", null] },
  KINDS,
);
const fresh = Table.from({ c: [null, "c"], x: [null, 13] }, KINDS);
const range = (length: number) => [...Array(length).keys()];
const names = ({ domain }: Table) => domain.features.map(({ name }) => name);
const rowsOf = (table: Table) => table.toRecords().map(Object.values);

async function applied(step, table = data) {
  const warnings: string[] = [];
  const result = await applyPreprocessor(step, table, { warn: (text) => warnings.push(text) });
  return { result, warnings, onFresh: () => rowsOf(fresh.transform(result.domain.features)) };
}

const words = Table.from({ y: [..."nny"] }, KINDS).withColumns(
  sparseColumns({
    width: 2,
    offsets: Int32Array.of(0, 1, 1, 3),
    columns: Int32Array.of(0, 0, 1),
    values: Float64Array.of(2, 4, 5),
  }).map((column, index) => ({ variable: Variable.numeric(`w${index}`), data: column })),
);

describe("a step, fitted on some rows and repeated on others", () => {
  // x has a mean of 5, a median of 4.5 and a deviation of 2.
  it.each([
    [
      impute(),
      [
        [5, "b"],
        [13, "c"],
      ],
    ],
    [
      impute({ method: "median" }),
      [
        [4.5, "b"],
        [13, "c"],
      ],
    ],
    [
      impute({ method: "asValue" }),
      [
        [5, "undef", "N/A"],
        [13, "def", "c"],
      ],
    ],
    [
      impute({
        method: "value",
        value: -1,
        columns: [{ column: "c", method: "value", value: "d" }],
      }),
      [
        [-1, "d"],
        [13, "c"],
      ],
    ],
    [
      normalize(),
      [
        [null, null],
        [4, "c"],
      ],
    ],
    [
      normalize({ to: "0..1" }),
      [
        [null, null],
        [11 / 7, "c"],
      ],
    ],
    [
      normalize({ to: "-1..1" }),
      [
        [null, null],
        [15 / 7, "c"],
      ],
    ],
    [
      scale(),
      [
        [null, null],
        [6.5, "c"],
      ],
    ],
    [
      scale({ center: "median", by: "span" }),
      [
        [null, null],
        [8.5 / 7, "c"],
      ],
    ],
    [
      scale({ center: "mean", by: "largest" }),
      [
        [null, null],
        [2, "c"],
      ],
    ],
    [
      continuize(),
      [
        [null, null, null, null],
        [13, 0, 0, 1],
      ],
    ],
    [
      continuize({ method: "normalizedOrdinal" }),
      [
        [null, null],
        [13, 1],
      ],
    ],
    [
      discretize({ method: "equalWidth", bins: 2 }),
      [
        [null, null],
        ["≥ 5.5", "c"],
      ],
    ],
    [
      discretize({ bins: 2 }),
      [
        [null, null],
        ["≥ 4.5", "c"],
      ],
    ],
    [
      chainPreprocessors(
        impute(),
        scale({ center: "mean", by: "none" }),
        continuize({ method: "ordinal" }),
      ),
      [
        [0, 1],
        [8, 2],
      ],
    ],
  ])("%s", async (step, expected) => {
    const { result, onFresh } = await applied(step);
    expect(onFresh()).toEqual(expected);
    expect(result.cells("y")).toEqual(data.cells("y"));
    expect(rowsOf(data.transform(result.domain))).toEqual(rowsOf(result));
  });
});

describe("impute", () => {
  it("draws known values in their proportions, the same for a row wherever it stands", async () => {
    const table = Table.from({ x: [1, 1, 1, 9, ...Array(2000).fill(null)] });
    const { result } = await applied(impute({ method: "random" }), table);
    const cells = result.cells("x");
    expect(new Set(cells)).toEqual(new Set([1, 9]));
    expect(cells.filter((x) => x === 9).length / 2004).toBeCloseTo(0.25, 1);
    const rows = range(40).reverse();
    expect(table.take(rows).transform(result.domain).cells("x")).toEqual(
      rows.map((row) => cells[row]),
    );
  });

  it("keeps the target from the model that fills a feature", async () => {
    const y = range(40).map((row) => "ny"[row % 2]);
    const x = range(40).map((row) => (row < 2 ? null : 10 * (row % 2)));
    const { result } = await applied(
      impute({ method: "model" }),
      Table.from({ x, z: y.map(() => 1), y }, KINDS),
    );
    expect(result.cells("x").slice(0, 2)).toEqual([5, 5]);
  });

  it("falls back on the mean where a model has no other feature to go by", async () => {
    const { result, warnings } = await applied(
      impute({ method: "model" }),
      data.select(["x", "y"]),
    );
    expect([result.cells("x")[8], warnings]).toEqual([5, [expect.stringContaining('"x"')]]);
  });

  it("says what it cannot fill", async () => {
    expect((await applied(impute(), Table.from({ x: [null, null] }))).warnings[0]).toContain(
      'no values to go by in "x"',
    );
    expect((await applied(impute({ method: "value" }))).warnings[0]).toContain(
      'Choose a method for "c"',
    );
    const columns = [{ column: "x", method: "value", value: "many" }];
    await expect(applied(impute({ columns }))).rejects.toThrow(
      /"many" cannot fill the gaps of "x"/,
    );
  });
});

describe("normalize", () => {
  it("makes a constant column zero, and is not misled by infinity", async () => {
    const { result } = await applied(
      normalize(),
      Table.from({ k: [0.1, 0.1, 0.1], x: [1, 3, Infinity] }),
    );
    expect(rowsOf(result)).toEqual([
      [0, -1],
      [0, 1],
      [0, Infinity],
    ]);
  });

  it("keeps sparse columns sparse", async () => {
    const { result } = await applied(normalize({ to: "0..1" }), words);
    expect([result.cells("w0"), result.cells("w1"), result.isSparse("w0")]).toEqual([
      [0.5, 0, 1],
      [0, 0, 1],
      true,
    ]);
    expect((await applied(normalize(), words)).warnings[0]).toContain("not centred");
  });
});

describe("continuize", () => {
  it.each([
    ["indicators", ["x", "c=a", "c=b", "c=c"]],
    ["firstAsBase", ["x", "c=b", "c=c"]],
    ["frequentAsBase", ["x", "c=a", "c=c"]],
    ["binaryOnly", ["x"]],
    ["remove", ["x"]],
  ])("makes the columns of %s", async (method, expected) => {
    expect(names((await applied(continuize({ method }))).result)).toEqual(expected);
  });

  it("stores the indicators of many categories sparsely", async () => {
    const table = Table.from(
      { id: [...range(100).map(String), null] },
      { id: { type: "categorical" } },
    );
    const { result } = await applied(continuize(), table);
    expect(result.isSparse("id=7")).toBe(true);
    expect(result.cells("id=7")).toEqual([...range(100).map((row) => +(row === 7)), null]);
  });
});

describe("discretize", () => {
  it("cuts by entropy where the class changes, and not at all in noise", async () => {
    const rows = range(90);
    const table = Table.from(
      {
        x: rows,
        noise: rows.map((row) => row % 7),
        y: rows.map((row) => (row < 30 || row >= 60 ? "n" : "y")),
      },
      KINDS,
    );
    const { domain } = (await applied(discretize({ method: "entropy" }), table)).result;
    expect(domain.features.map(({ values }) => values)).toEqual([
      ["< 29.5", "29.5 - 59.5", "≥ 59.5"],
      ["any"],
    ]);
  });
});

describe("selecting features", () => {
  it("removes those with more gaps or zeros than allowed", async () => {
    const table = Table.from({ gaps: [1, null, null, 2], zeros: [0, 0, 0, 1] });
    const kept = async (options: object) =>
      names((await applied(removeSparse(options), table)).result);
    expect([await kept({}), await kept({ count: 1 }), await kept({ of: "zeros" })]).toEqual([
      ["gaps", "zeros"],
      ["zeros"],
      ["gaps"],
    ]);
    expect(names((await applied(removeSparse({ of: "zeros" }), words)).result)).toEqual(["w0"]);
  });

  it("keeps the most telling one, for either kind of target", async () => {
    const x = range(40);
    const columns = { noise: x.map((row) => (row * 7) % 5), x };
    for (const y of [x.map((row) => (row < 20 ? "n" : "y")), x.map((row) => 2 * row + (row % 3))]) {
      const { result } = await applied(
        selectRelevant({ count: 1 }),
        Table.from({ ...columns, y }, KINDS),
      );
      expect(result.domain.names).toEqual(["x", "y"]);
    }
  });

  it("draws other features for another seed", async () => {
    const table = Table.from(Object.fromEntries(range(30).map((i) => [`f${i}`, [i]])));
    const drawn = async (seed: number) =>
      names((await applied(selectRandom({ percent: 20, seed }), table)).result);
    expect(await drawn(1)).toHaveLength(6);
    expect(await drawn(1)).toEqual(await drawn(1));
    expect(await drawn(1)).not.toEqual(await drawn(2));
  });

  it("finds nothing in noise inside a learner, where selecting beforehand seems to", async () => {
    const random = createRandom(5);
    const noise = range(2000).map((i) => [`f${i}`, range(100).map(() => random.below(1000))]);
    const table = Table.from(
      { ...Object.fromEntries(noise), y: range(100).map((row) => "ny"[row % 2]) },
      KINDS,
    );
    const preprocessor = selectRelevant({ count: 20 });
    async function accuracy(learner, all: Table): Promise<number> {
      let right = 0;
      for (const fold of range(4)) {
        const held = (row: number) => Math.floor(row / 25) === fold;
        const model = await fit(
          learner,
          all.filter((row) => !held(row)),
        );
        const { values } = await predict(model, all.filter(held));
        right += all
          .filter(held)
          .codes("y")
          .filter((code, row) => code === values[row]).length;
      }
      return right / 100;
    }
    expect(
      Math.abs((await accuracy(naiveBayesLearner({}, { preprocessor }), table)) - 0.5),
    ).toBeLessThan(0.15);
    expect(
      await accuracy(naiveBayesLearner(), (await applied(preprocessor, table)).result),
    ).toBeGreaterThan(0.8);
  });
});

describe("randomize", () => {
  it("shuffles one role, and is not repeated on new data", async () => {
    const table = Table.from({ x: range(50), y: range(50) }, KINDS);
    const { result } = await applied(randomize(), table);
    expect(result.cells("x")).toEqual(range(50));
    expect(result.cells("y")).not.toEqual(range(50));
    expect(result.cells("y").toSorted((a, b) => a - b)).toEqual(range(50));
    expect(table.transform(result.domain).cells("y")).toEqual(range(50));
  });
});

describe("principalComponents", () => {
  it("measures along the line that the points lie on, also for new ones", async () => {
    const table = Table.from({ a: [-3, 0, 3], b: [-4, 0, 4], y: [..."nny"] }, KINDS);
    const { result } = await applied(principalComponents({ components: 1 }), table);
    expect(result.domain.names).toEqual(["PC1", "y"]);
    const [score] = Table.from({ b: [8], a: [6] })
      .transform(result.domain.features)
      .numbers("PC1");
    expect(Math.abs(score)).toBeCloseTo(10, 9);
  });
});
