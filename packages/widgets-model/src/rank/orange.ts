import type { OrangeContext, OrangeSettings, z } from "@kumquat/core";
import type { FeatureScore } from "@kumquat/learn";
import { asList, lastContext, withoutType } from "../evaluation/orange.js";
import type { settings } from "./settings.js";

type Method = readonly [name: string, ours?: FeatureScore];

/** In the order of Orange's columns. */
const FOR_CLASSES: readonly Method[] = [
  ["Information Gain", "infoGain"],
  ["Information Gain Ratio", "gainRatio"],
  ["Gini Decrease", "gini"],
  ["ANOVA", "anova"],
  ["χ²", "chi2"],
  ["ReliefF"],
  ["FCBF"],
];
const FOR_NUMBERS: readonly Method[] = [["Univariate Regression", "regression"], ["RReliefF"]];
const USUAL = ["Information Gain Ratio", "Gini Decrease", "Univariate Regression", "RReliefF"];
const SELECT = ["none", "all", "manual", "best"] as const;

/** Older versions stored the order as an instance of Qt's enum. */
const isAscending = (order: unknown) =>
  (asList((order as OrangeSettings | null | undefined)?.$args).at(-1) ?? order) === 0;

/** The place of the sorted score, and the order. Version 1 has them in the state of Qt's header. */
function sortingOf({ sorting, headerState }: OrangeSettings): unknown[] {
  const [state] = [headerState].flat();
  if (sorting || !(state instanceof Uint8Array) || state.length < 20) return asList(sorting);
  const view = new DataView(state.buffer, state.byteOffset);
  return [view.getInt32(16) - 1, view.getInt32(12)];
}

/** Orange sorts by a column's place, and which score is there depends on the kind of target. */
function rankBy(orange: OrangeSettings, columns: Method[][], warn: (text: string) => void): string {
  const [place = 0, order] = sortingOf(orange);
  const [forClasses, forNumbers] = columns.map((methods) => methods[Number(place)]);
  const [name, ours] = forClasses ?? forNumbers ?? [];
  if (isAscending(order))
    warn("Orange took the features with the lowest scores; these are the best.");
  if (!name) warn('Orange ranked by a connected learner or by name. Choose under "Rank by".');
  else if (!ours) warn(`Orange ranked by ${name}, which is not available. Choose under "Rank by".`);
  // These, or a connected learner in their absence, are our automatic choice for any target.
  return place === 0 && (ours === "gainRatio" || ours === "regression") ? "" : (ours ?? "");
}

export function fromOrange(orange: OrangeSettings, ctx: OrangeContext): z.input<typeof settings> {
  const { values } = lastContext(orange);
  const read = (key: string) => withoutType(values[key]) ?? orange[key];
  const select = SELECT[Number(read("selectionMethod") ?? orange.selectMethod ?? 3)] ?? "best";
  const stored = asList(orange.selected_methods);
  const names = stored.length > 0 ? stored : USUAL;
  const columns = [FOR_CLASSES, FOR_NUMBERS].map((all) => all.filter(([n]) => names.includes(n)));
  const lacking = columns.flat().filter(([name, ours]) => !ours && !USUAL.includes(name));
  if (lacking.length > 0) ctx.warn(`Not available: ${lacking.map(([name]) => name).join(", ")}.`);
  if (names.includes("χ²"))
    ctx.warn("χ² is Pearson's statistic here, which differs from Orange's.");
  if (select === "manual" && asList(values.selected_rows).length > 0) {
    ctx.warn("The features chosen by hand are not taken over. Select them again.");
  }
  const count = Number(read("nSelected") ?? 5);
  return {
    methods: columns.flat().flatMap(([, ours]) => ours ?? []),
    rankBy: rankBy(orange, columns, (text) => select === "best" && ctx.warn(text)),
    select: select === "best" && count < 1 ? "none" : select,
    count: Math.max(1, count),
    features: asList(read("selected_attrs"))
      .map(withoutType)
      .filter((name) => typeof name === "string"),
  };
}
