import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { contextValue, entriesOf, listOf } from "../orange-settings/values.js";
import { ALL, labelOf } from "./aggregates.js";

/** Orange stores a column as its name and the code of its type. */
const nameOf = (stored: unknown) => String(listOf(stored)[0]);
const TIME = 104;

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const aggregations = entriesOf(contextValue(settings, "aggregations")).map(([key, stored]) => {
    const column = nameOf(key);
    const labels = listOf(stored).filter((label) => label !== "Sum" || listOf(key)[1] !== TIME);
    for (const label of labels) {
      if (ALL.some((aggregate) => labelOf(aggregate) === label)) continue;
      ctx.warn(`The aggregate "${String(label)}" of "${column}" is not available.`);
    }
    return { column, functions: ALL.filter((aggregate) => labels.includes(labelOf(aggregate))) };
  });
  const by = listOf(contextValue(settings, "gb_attrs")).map(nameOf);
  return { by, aggregations, count: false, skipMissing: true };
}
