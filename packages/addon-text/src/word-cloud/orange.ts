import type { OrangeSettings } from "@kumquat/core";
import { asList, asNumber, asText } from "../orange/values.js";

export function fromOrange(settings: OrangeSettings) {
  return {
    words: asList(settings.selected_words).flatMap((word) => asText(word) || []),
    colored: settings.words_color !== false,
    tilt: [0, 30, 45, 60][asNumber(settings.words_tilt, 0)],
  };
}
