import { impute } from "@kumquat/learn";
import { checkContract } from "@kumquat/testing";
import { describe, expect, it } from "vitest";
import { convertOrange } from "../test-support/tables.js";
import { fed, opened } from "../test-support/views.js";
import { CATALOG } from "./catalog.js";
import { stepSchema } from "./steps.js";
import View from "./view.js";
import { preprocess } from "./widget.js";

describe("Preprocess", () => {
  it("sends its steps without any data, and they print as code", async () => {
    const steps = [
      { step: "normalize", to: "0..1" },
      { step: "pca", components: 2 },
    ];
    const { data, preprocessor } = await preprocess({ preprocessor: impute() }, { steps });
    expect(data).toBeUndefined();
    expect(String(preprocessor)).toBe(
      'chainPreprocessors(impute(), normalize({ to: "0..1" }), principalComponents({ components: 2 }))',
    );
  });

  it("names the step that fails", async () => {
    const steps = [{ step: "impute" }, { step: "selectRelevant", score: "regression" }];
    const { test } = await fed(preprocess, { steps });
    expect(test.message("error")).toMatch(
      /^Step 2 \(Select relevant features\) failed.*"bought" is categorical/,
    );
  });

  it("adds, edits and reorders steps in its window", async () => {
    const { view, click, output } = await opened(preprocess, View);
    await click("button", /^Add ?Normalize/);
    await view.user.selectOptions(view.getByLabelText("Range"), "From 0 to 1");
    await click("button", /^Add ?Impute/);
    await view.user.selectOptions(view.getByLabelText("Method"), "Remove the row");
    expect((await output()).cells("age")).toEqual([8 / 38, 23 / 38, 1, 23 / 38]);
    await click("button", "Move step 2 up");
    expect((await output()).cells("age")).toEqual([0, 0.5, 1, 0.5]);
    expect(view.getAllByText("4 rows, 2 features")).toHaveLength(2);
  });

  it("switches between a number and a share of the features", async () => {
    const { view, output } = await opened(preprocess, View, { steps: [{ step: "selectRandom" }] });
    await view.user.selectOptions(view.getByLabelText("Counted in"), "Percent");
    expect((await output()).domain.features).toHaveLength(1);
    await view.user.selectOptions(view.getByLabelText("Counted in"), "Features");
    expect((await output()).domain.features).toHaveLength(2);
  });

  it("adds each step with the defaults that it has in a script", async () => {
    const steps = Object.values(CATALOG).map(({ fresh }) => fresh);
    expect(steps.map(({ step }) => stepSchema.parse({ step }))).toEqual(steps);
    const { view } = await opened(preprocess, View, { steps });
    expect(view.container.textContent).not.toMatch(/\(missing\)|undefined/);
  });

  it("takes over Orange's steps", () => {
    const member = (...$args: unknown[]) => ({ $args });
    const preprocessors = Object.entries({
      discretize: { method: 1, n: 6 },
      continuize: { multinomial_treatment: member(3) },
      impute: { method: 5 },
      fss: { score: 3, strategy: 2, p: 20 },
      randomfss: {},
      scale: { center: member({}, "NoCentering"), scale: member(3) },
      randomize: { rand_type: member(4), rand_seed: null },
      remove_sparse: {},
      pca: { n_components: 3 },
      cur: {},
    }).map(([name, options]) => [`orange.preprocess.${name}`, options]);
    const { settings, warnings } = convertOrange(preprocess, { storedsettings: { preprocessors } });
    expect(settings.steps).toMatchObject([
      { step: "discretize", method: "equalWidth", bins: 6 },
      { step: "continuize", method: "frequentAsBase" },
      { step: "impute", method: "drop" },
      { step: "selectRelevant", score: "auto", percent: 20 },
      { step: "selectRandom", count: 10 },
      { step: "normalize", to: "0..1" },
      { step: "randomize", columns: "metas", seed: 1 },
      { step: "removeSparse", of: "zeros", percent: 5 },
      { step: "pca", components: 3, normalize: false },
    ]);
    expect(warnings).toEqual([
      expect.stringContaining("ReliefF"),
      expect.stringContaining('"cur"'),
    ]);
  });

  it.each(Object.keys(CATALOG))("keeps the contract with the step %s", (step) =>
    checkContract(preprocess, { settings: { steps: [{ step }] } }),
  );
});
