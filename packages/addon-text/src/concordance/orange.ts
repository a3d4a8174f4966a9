import type { OrangeSettings } from "@kumquat/core";
import { asNumber, asPlaces, asText, contextValue } from "../orange/values.js";

export function fromOrange(settings: OrangeSettings) {
  const word = asText(contextValue(settings, "word"));
  const importedLines = asPlaces(contextValue(settings, "selected_rows"));
  return {
    word,
    width: asNumber(settings.context_width, 5),
    importedLines,
    selectedFor: importedLines.length > 0 ? word.trim() : "",
  };
}
