import { addFormula, Table } from "@kumquat/table";
import { checkContract } from "@kumquat/testing";
import { describe, expect, it } from "vitest";
import { convertOrange, people } from "../test-support/tables.js";
import { fed, opened } from "../test-support/views.js";
import { FUNCTIONS, spelled } from "./reference.js";
import View from "./view.js";
import { formula } from "./widget.js";

describe("Formula", () => {
  it("lets a formula use those above it, and replace a column", async () => {
    const formulas = [
      { name: "months", expression: "age * 12" },
      { name: "age", expression: "months - 1" },
      { name: "later", expression: " " },
    ];
    const { test, output } = await fed(formula, { formulas });
    expect((await output()).cells("age")).toEqual([359, 539, null, 263, 719, 539]);
    expect((await output()).domain.names).toEqual([...people.domain.names, "months"]);
    expect(test.messages.map(({ id }) => id)).toEqual(["unfinished", "replaced"]);
  });

  it("names the formula and the place of a mistake, and marks it", async () => {
    const formulas = [{ name: "y", expression: "2 * agge + 1" }];
    const { test, view, output } = await opened(formula, View, { formulas });
    expect(test.message("error")).toMatch(/"y".*At character 5: The data has no column "agge"/);
    expect(view.container.querySelector("mark").textContent).toBe("agge");
    expect(await output()).toBeUndefined();
  });

  it("inserts functions and columns at the cursor, and shows the first results", async () => {
    const { view, click, output } = await opened(
      formula,
      View,
      {},
      Table.from({ "unit price": [4, 9] }),
    );
    await click("button", "Add formula");
    await view.user.selectOptions(view.getByLabelText(/Insert a function/), "sqrt(x)");
    await view.user.selectOptions(view.getByLabelText(/Insert a column/), "unit price");
    expect(view.getByLabelText("Expression 1").value).toBe("sqrt(`unit price`)");
    expect((await output()).cells("X1")).toEqual([2, 3]);
    expect(view.getByText("2 · 3")).toBeTruthy();
  });

  it.each(["a`b", "not", "2024", "x.y", "pi", "größe", "this", "true"])(
    "spells the column %s so that it is found",
    (name) => {
      const result = addFormula(Table.from({ [name]: [5] }), {
        name: "out",
        expression: `${spelled(name)} + 1`,
      });
      expect(result.cells("out")).toEqual([6]);
    },
  );

  it("offers only functions that exist, with the arguments that they take", () => {
    const texts = /^(text|part|old|new|separator)$/;
    for (const call of Object.values(FUNCTIONS).flat()) {
      const expression = call.replace(/\w+(?=[,)])/g, (word) =>
        texts.test(word) ? "name" : /^(time|from|to)$/.test(word) ? "joined" : "age",
      );
      expect(() => addFormula(people, { name: "y", expression }), call).not.toThrow();
    }
  });

  it("takes over Orange's formulas", async () => {
    const descriptor = (kind: string, ...$args: unknown[]) => ({
      $class: `Orange.${kind}Descriptor`,
      $args,
    });
    const descriptors = [
      descriptor("Continuous", "half", "age / 2", 3, true),
      descriptor("Discrete", "old", "1 if age > 40 else 0", ["no", "yes"], false),
      descriptor("String", "label", "city.upper() + str(half)", true),
    ];
    const { settings, warnings } = convertOrange(formula, { descriptors });
    expect(warnings).toEqual([
      expect.stringContaining("missing value"),
      expect.stringContaining('"half"'),
    ]);
    expect(
      convertOrange(formula, { context_settings: [{ values: { descriptors } }] }).settings,
    ).toEqual(settings);
    const result = await (await fed(formula, settings)).output();
    expect(result.toRecords()[1]).toMatchObject({ half: 22.5, old: "yes", label: "ROME22.5" });
    expect(result.domain.get("half").role).toBe("meta");
  });

  it("keeps the contract", () => {
    const formulas = ["weight / width", "upper(note) + kind", "picked + weight"].map(
      (expression, i) => ({ name: `y${i}`, expression }),
    );
    return checkContract(formula, { settings: { formulas } });
  });
});
