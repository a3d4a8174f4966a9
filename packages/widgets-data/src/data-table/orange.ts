import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { contextValue, listOf, recordOf } from "../orange-settings/values.js";

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const stored =
    recordOf(settings.stored_selection).rows ??
    settings.selected_rows ??
    contextValue(settings, "selected_rows");
  const importedRows = listOf(stored).filter((row): row is number => Number.isInteger(row));
  if (importedRows.length > 0 && settings.select_rows === false) {
    ctx.warn("Single cells were selected. Their whole rows are selected here, with all columns.");
  }
  // Orange lists the sorts in the order they were made, so its last is the first key.
  const sort = listOf(settings.stored_sort)
    .map(listOf)
    .map(([name, direction]) => ({
      column: String(name).replace(/^\\\\/, "\\"),
      descending: direction === -1,
    }))
    .reverse();
  // With nothing selected, Orange passes all rows on, and workflows depend on that.
  return { sort, importedRows, allIfNone: true, bars: settings.show_distributions === true };
}
