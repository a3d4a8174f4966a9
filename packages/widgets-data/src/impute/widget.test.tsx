import { applyPreprocessor, constantLearner } from "@kumquat/learn";
import { Table } from "@kumquat/table";
import { checkContract } from "@kumquat/testing";
import { describe, expect, it } from "vitest";
import { convertOrange, people } from "../test-support/tables.js";
import { fed, opened } from "../test-support/views.js";
import View from "./view.js";
import { impute } from "./widget.js";
import { METHODS } from "./words.js";

describe("Impute", () => {
  it("fills the features, and leaves the target and the metas", async () => {
    const result = await (await fed(impute)).output();
    expect([result.cells("age")[2], result.cells("city")[3]]).toEqual([40.4, "Oslo"]);
    for (const name of ["bought", "joined", "name"])
      expect(result.cells(name)).toEqual(people.cells(name));
  });

  it("removes rows, and says how many", async () => {
    const { test, output } = await fed(impute, { method: "drop", targets: true });
    expect((await output()).cells("age")).toEqual([30, 45, 60]);
    expect(test.message("removed")).toContain("3 of 6");
  });

  it("predicts with a tree, or with the connected learner", async () => {
    const x = Array.from({ length: 41 }, (_, row) => row % 2);
    const data = Table.from({ x, y: x.map((value, row) => (row === 40 ? null : 10 * value)) });
    const { test, output } = await fed(impute, { method: "model" }, data);
    expect((await output()).cells("y")[40]).toBe(0);
    await test.sendSignal("learner", constantLearner());
    expect((await output()).cells("y")[40]).toBe(5);
  });

  it("sends a preprocessor without any data", async () => {
    const { preprocessor } = await impute({}, { method: "median" });
    expect(String(preprocessor)).toBe('impute({ method: "median" })');
    expect((await applyPreprocessor(preprocessor, people)).cells("age")[2]).toBe(45);
  });

  it("shows the gaps, and gives a column its own value", async () => {
    const { test, view, option, pick, output } = await opened(impute, View);
    expect(option("age").textContent).toContain("1 missing · Mean");
    await pick("name");
    await view.user.selectOptions(view.getByLabelText("For the picked columns"), "A fixed value");
    expect(test.message("error")).toContain('Give a value for the gaps of "name"');
    await view.user.type(view.getByLabelText("Value"), "nobody{Enter}");
    expect((await output()).cells("name")[2]).toBe("nobody");

    await test.sendSignal("data", people.select(["age"]));
    await view.settled();
    expect(test.message("warning")).toContain('"name"');
    expect(option("name").textContent).toContain("missing");
  });

  it("takes over Orange's methods", () => {
    const state = new Map([
      [
        ["Orange.data.variable.ContinuousVariable", "a"],
        [{ $args: [7] }, [1.5]],
      ],
      [
        ["Orange.data.variable.TimeVariable", "t"],
        [7, [86_400]],
      ],
      [
        ["Orange.data.variable.DiscreteVariable", "c"],
        [7, [1]],
      ],
      [
        ["Orange.data.variable.DiscreteVariable", "d"],
        [6, []],
      ],
      [
        ["Orange.data.variable.DiscreteVariable", "e"],
        [0, []],
      ],
    ]);
    const context_settings = [{ values: { _variable_imputation_state: [state, -2] } }];
    const { settings, warnings } = convertOrange(impute, {
      _default_method_index: 4,
      context_settings,
    });
    expect(settings).toMatchObject({ method: "model", targets: true });
    expect(settings.columns).toEqual([
      { column: "a", method: "value", value: 1.5 },
      { column: "t", method: "value", value: "1970-01-02" },
      { column: "c", method: "leave" },
      { column: "d", method: "drop" },
    ]);
    expect(warnings).toEqual([expect.stringContaining('"c"')]);
    expect(convertOrange(impute, {}).settings.method).toBe("leave");
  });

  it.each(Object.keys(METHODS))("keeps the contract with the method %s", (method) =>
    checkContract(impute, { settings: { method, targets: true }, queries: { gaps: null } }),
  );
});
