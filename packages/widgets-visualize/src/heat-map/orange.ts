import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { columnIn, contextValue, importedRows, listOf } from "../orange-settings/read.js";
import { numberIn, optionalColumnIn } from "../orange-settings/read.js";

/** Before version 3 this was a flag, and since then it is the name of a method. */
function clusters(settings: OrangeSettings, what: "row" | "col"): boolean {
  const method = settings[`${what}_clustering_method`];
  return method === undefined ? settings[`${what}_clustering`] === true : method !== "None_";
}

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const merged = settings.merge_kmeans === true;
  if (merged && listOf(settings.selected_rows).length > 0) {
    ctx.warn(
      "Orange saved the selection as its own k-means clusters, which differ from ours. Select again.",
    );
  }
  if (contextValue(settings, "split_columns_key"))
    ctx.warn("Columns are not split into groups here.");
  return {
    split: columnIn(settings, "split_by_var"),
    label: columnIn(settings, "annotation_var"),
    color: optionalColumnIn(settings, "annotation_color_var"),
    clusterRows: clusters(settings, "row"),
    clusterColumns: clusters(settings, "col"),
    merge: merged ? Math.round(numberIn(settings.merge_kmeans_k, 50, 1, 500)) : 0,
    legend: settings.legend !== false,
    ...importedRows(settings, merged ? [] : settings.selected_rows),
  };
}
