import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { orangeReader } from "../learning/orange.js";
import { contextColumn, fieldsOf, isIndex, listIn } from "../unsupervised/orange.js";

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const { number, choice } = orangeReader(settings, ctx);
  // Each entry is a row number, alone or with the number of its group.
  const entries = listIn(settings.selection).map((entry) => [entry].flat());
  const groups = new Set(entries.map(([, group]) => group)).size;
  if (groups > 1) ctx.warn(`The selection's ${groups} groups have become one selection.`);
  if (settings.positions_hint) {
    ctx.warn("The map is laid out anew, so its coordinates differ from those that Orange saved.");
  }
  const graph = orangeReader({ ...settings, ...fieldsOf(settings.graph) }, ctx);
  const look = (role: string) => contextColumn(settings, `attr_${role}`, `${role}_value`);
  return {
    // Given a table, Orange measures plain Euclidean distances.
    normalize: false,
    initialization: choice("initialization", 0, ["classical", "random", "classical"]),
    iterations: number("max_iter", 300),
    color: look("color"),
    shape: look("shape") ?? "",
    size: look("size") ?? "",
    label: look("label") ?? "",
    labelOnlySelected: graph.flag("label_only_selected", false),
    links: graph.number("connected_pairs", 5) > 0,
    importedRows: entries.map(([row]) => row).filter(isIndex),
  };
}
