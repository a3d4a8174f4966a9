/** The languages that have stop words or a stemmer, as ISO 639-1 codes. */
// prettier-ignore
export const LANGUAGES = [
  "af", "ar", "bg", "bn", "br", "ca", "cs", "da", "de", "el", "en", "eo", "es", "et", "eu", "fa",
  "fi", "fr", "ga", "gl", "gu", "ha", "he", "hi", "hr", "hu", "hy", "id", "it", "ja", "ko", "ku",
  "la", "lt", "lv", "mr", "ms", "my", "ne", "nl", "no", "pa", "pl", "pt", "ro", "ru", "sk", "sl",
  "so", "sr", "st", "sv", "sw", "ta", "th", "tl", "tr", "uk", "ur", "vi", "yo", "zh", "zu",
] as const;

/** A language's ISO 639-1 code. */
export type Language = (typeof LANGUAGES)[number];

const names = new Intl.DisplayNames("en", { type: "language" });

export const languageName = (language: Language): string => names.of(language) ?? language;

/** Every language, in order of its English name. */
export const languageChoices = (): { value: Language; label: string }[] =>
  LANGUAGES.map((value) => ({ value, label: languageName(value) })).sort((a, b) =>
    a.label < b.label ? -1 : 1,
  );
