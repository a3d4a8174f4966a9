import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import {
  asList,
  columnName,
  columnNames,
  contextValue,
  filePath,
  languageOf,
} from "../orange/values.js";

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  return {
    path: filePath(asList(settings.recent_files)[0] ?? "book-excerpts.tab", ctx),
    text: columnNames(contextValue(settings, "used_attrs")),
    title: columnName(contextValue(settings, "title_variable")),
    language: languageOf(contextValue(settings, "language"), ctx) ?? ("" as const),
  };
}
