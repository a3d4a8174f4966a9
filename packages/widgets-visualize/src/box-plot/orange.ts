import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { columnIn, contextValue, holdsCategories, listOf } from "../orange-settings/read.js";
import { optionalColumnIn, recordOf } from "../orange-settings/read.js";
import type { Condition } from "../selection/values.js";

/** Orange stores (value, group) for categories, and (low, high, group) for numbers. */
function partOf(stored: unknown, column: string, group: string | null): Condition[] | undefined {
  const fields = Array.isArray(stored) ? stored : listOf(recordOf(stored).$args);
  const [first, second] = fields;
  const level = fields.at(-1);
  const inGroup =
    group && typeof level === "string" ? [{ column: group, values: [level || null] }] : [];
  if (fields.length === 3 && Number.isFinite(first) && Number.isFinite(second)) {
    return [{ column, from: Number(first), to: Number(second) }, ...inGroup];
  }
  if (fields.length !== 2 || (first !== null && typeof first !== "string")) return undefined;
  return [{ column, values: [first || null] }, ...inGroup];
}

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const [column, group] = [
    columnIn(settings, "attribute"),
    optionalColumnIn(settings, "group_var"),
  ];
  const stored = listOf(contextValue(settings, "selection"));
  const parts = stored.map((range) => partOf(range, column, group)).filter((part) => !!part);
  const complete = parts.length === stored.length;
  if (!complete || listOf(contextValue(settings, "conditions")).length > 0) {
    ctx.warn("Orange saved the selection in a form that cannot be read. Select again.");
  }
  const forNumbers = (["given", "median", "mean"] as const)[Number(settings.compare ?? 2)];
  const forCategories = settings.sort_freqs === true ? ("size" as const) : ("given" as const);
  return {
    column,
    group,
    byRelevance: settings.order_by_importance === true,
    order: holdsCategories(settings, "attribute") ? forCategories : forNumbers,
    stretch: settings.stretched !== false,
    numbers: settings.show_annotations !== false,
    selection: complete && parts.length > 0 ? [{ parts }] : [],
  };
}
