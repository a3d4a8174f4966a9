import { Table } from "@kumquat/table";
import { describe, expect, it } from "vitest";
import { boxPlot } from "../box-plot/widget.js";
import { open } from "../test-support/drive.js";
import { crowded, fruit } from "../test-support/tables.js";

const weight = (range) => [{ column: "weight", ...range }];
const kind = (...values) => [{ column: "kind", values }];

describe("a selection by value", () => {
  it.each([
    ["a closed range", [{ parts: [weight({ from: 2, to: 5 })] }], "bce"],
    ["a half-open range", [{ parts: [weight({ from: 2, below: 5 })] }], "bc"],
    ["no missing or infinite value", [{ parts: [weight({ from: 0 })] }], "abcefh"],
    ["the missing category", [{ parts: [[{ column: "ripe", values: [null] }]] }], "f"],
    ["all conditions of a part", [{ parts: [[...kind("fig"), ...weight({ from: 2 })]] }], "bc"],
    [
      "removed rows",
      [{ parts: [kind("fig")] }, { mode: "remove", parts: [weight({ to: 1 })] }],
      "bc",
    ],
    [
      "a row in two parts as toggled once",
      [
        { parts: [kind("lime")] },
        { mode: "toggle", parts: [weight({ from: 5, to: 6 }), weight({ from: 6 })] },
      ],
      "dfh",
    ],
  ])("takes %s", async (_, selection, names) => {
    expect(await (await open(boxPlot, { selection })).selected()).toBe(names);
  });

  it("finds its category by name when the data lists them in another order", async () => {
    const other = Table.from(
      { kind: ["lime", "fig"], name: ["x", "y"] },
      { kind: { values: ["lime", "fig"] } },
    );
    expect(
      await (await open(boxPlot, { selection: [{ parts: [kind("fig")] }] }, other)).selected(),
    ).toBe("y");
  });

  it("selects nothing while a column is lacking, says so, and applies again later", async () => {
    const selection = [{ parts: [kind("c0")] }, { parts: [weight({ to: 2 })] }];
    const { test, selected } = await open(boxPlot, { selection }, crowded);
    expect(await test.getOutput("selected")).toBeUndefined();
    expect(test.message("foreignSelection")).toMatch(/"weight"/);
    await test.sendSignal("data", fruit);
    expect(await selected()).toBe("ab");
  });

  it("does not read a range of numbers as the codes of categories", async () => {
    const data = Table.from({ weight: ["a", "b"] }, { weight: { values: ["a", "b"] } });
    const { test } = await open(boxPlot, { selection: [{ parts: [weight({ to: 2 })] }] }, data);
    expect(await test.getOutput("selected")).toBeUndefined();
  });

  it("says so when no row has the values", async () => {
    const { test } = await open(boxPlot, { selection: [{ parts: [kind("plum")] }] });
    expect(test.message("emptySelection")).toMatch(/No row/);
  });
});
