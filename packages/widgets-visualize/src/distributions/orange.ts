import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { columnIn, contextValue, holdsCategories } from "../orange-settings/read.js";
import { listOf, numberIn, optionalColumnIn } from "../orange-settings/read.js";

/** By their place in Orange's list. */
const [NORMAL, KERNEL] = [1, 7];

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const column = columnIn(settings, "var");
  const bars = listOf(
    contextValue(settings, "selected_bars") ?? contextValue(settings, "selection"),
  );
  const values = bars.filter((bar) => typeof bar === "string");
  const named = holdsCategories(settings, "var") && values.length === bars.length;
  if (bars.length > 0 && !named) {
    ctx.warn("Orange saved the selection as its own bars, which differ from ours. Select again.");
  }
  const fitted = numberIn(settings.fitted_distribution, 0, 0, KERNEL);
  if (fitted > NORMAL && fitted < KERNEL) {
    ctx.warn("Only a normal curve and a kernel density are fitted here. The density is shown.");
  }
  return {
    column,
    split: optionalColumnIn(settings, "cvar"),
    curve: fitted === 0 ? "none" : fitted === NORMAL ? "normal" : "density",
    layout: settings.show_probs ? "shares" : settings.stacked_columns ? "stacked" : "beside",
    cumulative: settings.cumulative_distr === true,
    byFrequency: settings.sort_by_freq === true,
    legend: settings.show_legend !== false,
    selection: named && bars.length > 0 ? [{ parts: [[{ column, values }]] }] : [],
  } satisfies Record<string, unknown> & {
    curve: "none" | "normal" | "density";
    layout: "shares" | "stacked" | "beside";
  };
}
