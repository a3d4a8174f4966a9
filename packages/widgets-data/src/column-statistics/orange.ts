import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { contextValue, listOf } from "../orange-settings/values.js";

const CATEGORICAL = [1, 101];

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const columns = listOf(contextValue(settings, "selected_vars"))
    .map((pair) => listOf(pair)[0])
    .filter((name) => typeof name === "string");
  const numbered = contextValue(settings, "selected_rows") ?? settings.selected_rows;
  if (columns.length === 0 && listOf(numbered).length > 0) {
    ctx.warn("This file has the selected columns only by their position. Select them again.");
  }
  const [color, type] = listOf(contextValue(settings, "color_var"));
  const usable = typeof color === "string" && CATEGORICAL.includes(type as number);
  return { columns, color: usable ? color : "" };
}
