import { constantLearner } from "@kumquat/learn";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { beforeEach, expect, test } from "vitest";
import {
  convert,
  cutLearner,
  fits,
  forgetFits,
  fruit,
  sized,
} from "../evaluation/test-support/fixtures.js";
import View from "./view.js";
import { rank } from "./widget.js";

beforeEach(forgetFits);

async function start(settings = {}, inputs = {}) {
  const widget = WidgetTest.createWidget(rank, settings);
  await widget.sendSignals({ data: fruit, ...inputs });
  return { widget, kept: async () => (await widget.getOutput("data"))?.domain.names };
}

test("keeps the contract", () =>
  checkContract(rank, {
    settings: { methods: ["gini", "chi2", "anova", "regression"] },
    queries: { ranking: undefined },
  }));

test("keeps the best features and the target, and lists every score", async () => {
  const { widget, kept } = await start(
    { count: 1 },
    { data: fruit.select(["kind", "basket", "size"]) },
  );
  expect(await kept()).toEqual(["size", "kind"]);
  const scores = await widget.getOutput("scores");
  expect(scores.domain.names).toEqual(["Feature", "Information gain", "Gain ratio", "Gini"]);
  expect(scores.cells("Feature")).toEqual(["size", "basket"]);
  // The four bins of sizes hold 1, 1, 3 and 5 pomelos of 5; the baskets 7 and 3 of 10.
  expect(scores.cells("Gini")).toEqual([0.22, 0.08].map((gain) => expect.closeTo(gain)));
});

test("a numeric target has scores of its own", async () => {
  const { widget, kept } = await start({ count: 1 }, { data: sized });
  expect((await widget.getOutput("scores")).domain.names).toEqual([
    "Feature",
    "Univariate regression",
  ]);
  expect(await kept()).toEqual(["kind", "size"]);
});

test("learners act as scorers, and are fitted once", async () => {
  const { widget, kept } = await start(
    { rankBy: "Cut" },
    { learners: [cutLearner(), constantLearner()] },
  );
  await widget.setSettings({ count: 1 });
  expect(await kept()).toEqual(["basket", "kind"]);
  expect(fits).toHaveLength(1);
  expect(widget.message("failed")).toBe("Constant cannot score features.");
  await widget.sendSignals({ learners: [] });
  expect(widget.message("noSuchScore")).toMatch(/"Cut".*Gain ratio/);
});

test("says when features that have no score are among the best", async () => {
  const { widget } = await start({ rankBy: "anova", count: 1 });
  expect(widget.messages).toEqual([]);
  await widget.setSettings({ count: 2 });
  expect(widget.message("unscored")).toMatch(/^ANOVA cannot score .*"basket"/);
});

test("features chosen by hand are kept through their absence", async () => {
  const { widget, kept } = await start(
    { select: "manual", features: ["basket"] },
    { data: fruit.select(["size", "kind"]) },
  );
  expect(widget.message("missingFeatures")).toContain('"basket"');
  await widget.sendSignal("data", fruit);
  expect(await kept()).toEqual(["basket", "kind"]);
});

test.each([
  [{}, fruit.select(["size"]), "no target"],
  [{}, fruit.select(["kind"]), "no features"],
  [{}, fruit.slice(0, 2), "two classes"],
  [{ methods: [] }, fruit, "nothing to rank by"],
])("says what is wrong (%#)", async (settings, data, message) => {
  expect((await start(settings, { data })).widget.message("error")).toContain(message);
});

test("in the view, a heading ranks and a row selects", async () => {
  const { widget, kept } = await start({ count: 1 }, { learners: [cutLearner()] });
  const view = await renderView(widget, View, { size: { width: 900, height: 300 } });
  await view.user.click(view.getByText("Cut", { selector: "[role=columnheader] *" }));
  expect(await kept()).toEqual(["basket", "kind"]);
  await view.user.click(view.getByText("size"));
  expect(widget.settings).toMatchObject({ select: "manual", features: ["size"] });
  await view.user.click(view.getByLabelText("ANOVA"));
  expect((await widget.getOutput("scores")).domain.has("ANOVA")).toBe(true);
});

test("takes over Orange's settings", () => {
  const values = {
    nSelected: [2, -2],
    selectionMethod: [2, -2],
    selected_attrs: [[["size", 102]], -3],
  };
  const orange = { selected_methods: ["ANOVA", "ReliefF", "Information Gain"], sorting: [1, 1] };
  expect(convert(rank, { ...orange, context_settings: [{ values }] })).toEqual({
    ...{ methods: ["infoGain", "anova"], rankBy: "anova", select: "manual", count: 2 },
    ...{ features: ["size"], warnings: ["Not available: ReliefF."] },
  });
  expect(convert(rank, { ...orange, sorting: [2, 1] }).warnings.join()).toContain(
    "ranked by ReliefF",
  );
  expect(
    convert(rank, { sorting: [0, { $args: ["Qt", "SortOrder", 0] }] }).warnings.join(),
  ).toContain("lowest");
  const header = Buffer.from("000000ff00000000000000010000000100000002", "hex");
  expect(convert(rank, { headerState: [header] })).toMatchObject({ rankBy: "gini", warnings: [] });
  expect(convert(rank, { selectMethod: 3, nSelected: 2 })).toMatchObject({
    count: 2,
    rankBy: "",
    warnings: [],
  });
});
