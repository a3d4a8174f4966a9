import { createRequire } from "node:module";
import { UserError } from "@kumquat/core";
import { languageName, type Language } from "./languages.js";

// Loaded on first use: most workflows need one language or none, and every worker would pay.
const load = createRequire(import.meta.url);

interface Snowball {
  algorithms(): string[];
  newStemmer(algorithm: string): { stem(word: string): string };
}

/** Snowball's stemmer for a language, or Porter's original one for English. */
export function stemmerFor(language: Language | "porter"): (word: string) => string {
  const snowball = load("snowball-stemmers") as Snowball;
  const name = language === "porter" ? language : languageName(language);
  const algorithm = language === "sl" ? "slovene" : name.toLowerCase();
  if (!snowball.algorithms().includes(algorithm)) {
    throw new UserError(`There is no stemmer for ${name}. Remove the step or change its language.`);
  }
  const stemmer = snowball.newStemmer(algorithm);
  return (word) => stemmer.stem(word) || word;
}

/** For these, `@orama/stopwords` has the function words that `stopword` lacks, such as "she". */
// prettier-ignore
const IN_ORAMA = {
  da: "danish", de: "german", en: "english", es: "spanish", fi: "finnish", fr: "french",
  ja: "japanese", ne: "nepali", no: "norwegian", pt: "portuguese", ru: "russian", sr: "serbian",
  sv: "swedish", ta: "tamil", zh: "mandarin",
} as const;

// prettier-ignore
const IN_STOPWORD: Record<Exclude<Language, keyof typeof IN_ORAMA>, string> = {
  af: "afr", ar: "ara", bg: "bul", bn: "ben", br: "bre", ca: "cat", cs: "ces", el: "ell", eo: "epo",
  et: "est", eu: "eus", fa: "fas", ga: "gle", gl: "glg", gu: "guj", ha: "hau", he: "heb", hi: "hin",
  hr: "hrv", hu: "hun", hy: "hye", id: "ind", it: "ita", ko: "kor", ku: "kur", la: "lat", lt: "lit",
  lv: "lav", mr: "mar", ms: "msa", my: "mya", nl: "nld", pa: "panGu", pl: "pol", ro: "ron",
  sk: "slk", sl: "slv", so: "som", st: "sot", sw: "swa", th: "tha", tl: "tgl", tr: "tur", uk: "ukr",
  ur: "urd", vi: "vie", yo: "yor", zu: "zul",
};

export function stopWordsFor(language: Language): readonly string[] {
  if (language in IN_ORAMA) {
    const name = IN_ORAMA[language as keyof typeof IN_ORAMA];
    const { stopwords } = load(`@orama/stopwords/${name}`) as { stopwords: string[] };
    return language === "en" ? [...stopwords, "a"] : stopwords;
  }
  const lists = load("stopword") as Record<string, string[]>;
  return lists[IN_STOPWORD[language as keyof typeof IN_STOPWORD]];
}
