import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { asList, asPlaces, asText, columnNames, contextValue } from "../orange/values.js";

/** Older files list all the columns, and give the choice as indices into that list. */
function searchedColumns(settings: OrangeSettings): string[] {
  const context = (key: string) => contextValue(settings, key);
  if (context("search_indices") === undefined) return columnNames(context("search_features"));
  const all = asList(context("display_features"));
  return columnNames(asPlaces(context("search_indices")).map((index) => all[index]));
}

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const filter = asText(contextValue(settings, "regexp_filter")).replace(/^\|+|\|+$/g, "");
  const selected = settings.selected_documents;
  if (filter !== "" && selected === undefined) {
    ctx.warn(
      "No selection is stored. To pass on all that the filter finds, link the output Matching.",
    );
  }
  return {
    filter,
    pattern: filter !== "",
    wholeWords: filter === "",
    // Without a filter these change nothing, and would only be reported if they went missing.
    searchIn: filter === "" ? [] : searchedColumns(settings),
    showTokens: settings.show_tokens === true,
    importedRows: asPlaces(selected ?? [0]),
  };
}
