import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { orangeReader } from "../learning/orange.js";
import { contextColumn, fieldsOf, isIndex, listIn } from "../unsupervised/orange.js";

/** Orange saves the rows of each clicked branch, and the tree as a list of (left, right, height). */
function importedBranches(settings: OrangeSettings, ctx: OrangeContext) {
  const [picked, merges] = listIn(fieldsOf(settings.__session_state_data).selection_state);
  const branches = listIn(picked).map((rows) => listIn(rows).filter(isIndex));
  const [, , height] = listIn(listIn(merges).at(-1));
  if (branches.length === 0) return null;
  if (Number.isFinite(height)) {
    return { size: listIn(merges).length + 1, height: height as number, branches };
  }
  ctx.warn("The selected branches could not be read. Select them again.");
  return null;
}

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const { number, flag, text, choice } = orangeReader(settings, ctx);
  const select = choice("selection_method", 0, ["manual", "height", "count"]);
  const [count, depth] = [number("top_n", 3), number("max_depth", 10)];
  const mayCutDeeper = select === "height" || (select === "count" && count > depth + 1);
  if (flag("pruning", false) && mayCutDeeper) {
    ctx.warn(`The tree is not pruned to ${depth} levels here, so the cut may give more clusters.`);
  }
  const asUsual = text("cluster_name", "Cluster") === "Cluster" && number("cluster_role", 2) === 2;
  if (!asUsual || !flag("append_clusters", true)) {
    ctx.warn('The clusters are always added, as a meta column named "Cluster".');
  }
  return {
    linkage: choice("linkage", 4, ["single", "average", "weighted", "complete", "ward"]),
    select,
    count,
    height: Math.min(100, Math.max(0, number("cut_ratio", 75))),
    imported: importedBranches(settings, ctx),
    label: contextColumn(settings, "annotation") ?? "",
    color: contextColumn(settings, "color_by"),
  };
}
