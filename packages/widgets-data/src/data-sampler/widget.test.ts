import { Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { describe, expect, it } from "vitest";
import { convertOrange, people, tokensOf, withWords } from "../test-support/tables.js";
import { dataSampler } from "./widget.js";

const all = [...Array(100).keys()];
const kinds = all.map((row) => (row < 70 ? "a" : row < 90 ? "b" : null));
const data = Table.from({ row: all, kind: kinds }, { kind: { role: "target" } });
const rowsOf = (table: Table) => table.cells("row") as number[];
const sorted = (rows: number[]) => rows.toSorted((a, b) => a - b);
const shares = (table: Table) =>
  ["a", "b", null].map((kind) => table.cells("kind").filter((cell) => cell === kind).length);

describe("Data Sampler", () => {
  it.each([
    [70, 70],
    [7, 7],
    [0.5, 1],
    [0, 0],
    [100, 100],
  ])("splits off %d%% as %d rows, and loses none", async (percent, size) => {
    const { sample, remaining } = await dataSampler({ data }, { percent });
    expect(sample).toHaveLength(size);
    expect(sorted([...rowsOf(sample), ...rowsOf(remaining)])).toEqual(all);
  });

  it("draws the same rows for a seed, and others for another", async () => {
    const draw = async (more: object) => rowsOf((await dataSampler({ data }, more)).sample);
    expect(await draw({ seed: 1 })).toEqual(await draw({ seed: 1 }));
    expect(await draw({ seed: 1 })).not.toEqual(await draw({ seed: 2 }));
    const shuffled = await draw({ seed: 1, shuffle: true });
    expect(shuffled).not.toEqual(sorted(shuffled));
    expect(sorted(shuffled)).toEqual(await draw({ seed: 1 }));
  });

  it("gives every row the same chance", async () => {
    const times = all.map(() => 0);
    for (let seed = 0; seed < 400; seed++) {
      const { sample } = await dataSampler({ data }, { percent: 25, seed });
      for (const row of rowsOf(sample)) times[row]++;
    }
    // Each count is binomial, with a mean of 100 and a deviation of 8.7.
    expect(Math.max(...times.map((count) => Math.abs(count - 100)))).toBeLessThan(35);
  });

  it.each([
    [{ percent: 30 }, [21, 6, 3]],
    [{ method: "count", count: 11 }, [8, 2, 1]],
    [{ method: "fold", folds: 5, fold: 2 }, [56, 16, 8]],
    [{ method: "bootstrap" }, [70, 20, 10]],
  ])("keeps the shares of the classes with %j", async (settings, expected) => {
    const { sample } = await dataSampler({ data }, { ...settings, stratify: true });
    expect(shares(sample)).toEqual(expected);
  });

  it("holds each row out in exactly one fold", async () => {
    const folds = await Promise.all(
      [1, 2, 3].map((fold) => dataSampler({ data }, { method: "fold", folds: 3, fold })),
    );
    expect(folds.map(({ remaining }) => remaining.length)).toEqual([34, 33, 33]);
    expect(sorted(folds.flatMap(({ remaining }) => rowsOf(remaining)))).toEqual(all);
  });

  it("leaves the out-of-bag rows of a bootstrap", async () => {
    const { sample, remaining } = await dataSampler({ data }, { method: "bootstrap" });
    expect(sample).toHaveLength(100);
    expect(remaining.length).toBeGreaterThan(25);
    expect(rowsOf(remaining)).toEqual(all.filter((row) => !rowsOf(sample).includes(row)));
  });

  it.each([
    [{ method: "count", count: 101 }, /only 100 rows/],
    [{ method: "fold", folds: 101 }, /101 folds are too many/],
    [{ method: "fold", folds: 3, fold: 4 }, /no fold 4/],
  ])("refuses %j", async (settings, message) => {
    await expect(dataSampler({ data }, settings)).rejects.toThrow(message);
  });

  it("says when it cannot stratify", async () => {
    const test = WidgetTest.createWidget(dataSampler, { stratify: true, stratifyBy: "row" });
    await test.sendSignal(data);
    expect(test.message("noStrata")).toContain('"row"');
    expect(await test.getOutput()).toHaveLength(70);
  });

  it("keeps a subtype's columns aligned with the rows' identity", async () => {
    const { sample } = await dataSampler({ data: withWords(people) }, { shuffle: true });
    expect(tokensOf(sample)).toEqual([...sample.rowIds.numbers]);
    expect(sample.isSparse("one")).toBe(true);
  });

  it("takes over Orange's settings, with the swapped outputs of its first version", () => {
    const stored = { sampling_type: 2, number_of_folds: 5, selectedFold: 3, stratify: true };
    const expected = { method: "fold", folds: 5, fold: 3, stratify: true };
    const convert = (more: object) => convertOrange(dataSampler, { ...stored, ...more });
    expect(convert({ __version__: 1 }).settings).toMatchObject({ ...expected, sampleIsFold: true });
    expect(convert({ __version__: 2 }).settings).toMatchObject({
      ...expected,
      sampleIsFold: false,
    });
    expect(convert({ use_seed: false }).warnings).toEqual([]);
  });

  it("keeps the contract", async () => {
    await checkContract(dataSampler, { settings: { stratify: true } });
    await checkContract(dataSampler, { settings: { method: "count", replace: true } });
  });
});
