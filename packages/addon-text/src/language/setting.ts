import { z } from "@kumquat/core";
import { languageChoices } from "./languages.js";

/** A setting that holds a language, or `""` for what `automatic` describes. */
export function languageSetting(automatic: string) {
  const choices = languageChoices();
  const labels = Object.fromEntries(choices.map(({ value, label }) => [value, label]));
  return z
    .enum(["", ...choices.map(({ value }) => value)])
    .default("")
    .meta({ title: "Language", labels: { "": automatic, ...labels } });
}
