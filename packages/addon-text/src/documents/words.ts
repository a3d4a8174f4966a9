import { defineSignalType, formatCount, type SignalType } from "@kumquat/core";
import { counted, Table, TableSignal, Variable, type Column, type Subtype } from "@kumquat/table";
import type { Language } from "../language/languages.js";
import type { Rule } from "../tokens/rules.js";
import { dataOf, toCorpus, type Corpus } from "./corpus.js";
import { rulesOf } from "./tokens.js";

const WORDS = "@kumquat/addon-text/words";

/** How some tokens were made, which it takes to find them again in the original text. */
export interface TokenSource {
  readonly rules: readonly Rule[];
  readonly language: Language;
}

/** A table with tokens in its column `word`. It remembers that they are stems, say. */
export type Words = Table & { readonly subtype: Subtype };

export const isWords = (value: unknown): value is Words =>
  Table.is(value) && value.subtype?.id === WORDS;

export const sourceOf = (words: Words) => words.subtype.data as TokenSource;

/** Some tokens of a corpus, with further columns about them. */
export function wordsTable(corpus: Corpus, words: readonly string[], more: Column[] = []): Words {
  const data: TokenSource = { rules: rulesOf(corpus), language: dataOf(corpus).language };
  const table = Table.fromColumns([{ variable: Variable.text("word"), data: words }, ...more]);
  return table.withSubtype({ id: WORDS, data, requires: ["word"] }) as Words;
}

/** The signal type of lists of tokens. Such a list is also accepted wherever a table is. */
export const WordsSignal: SignalType<Words> = defineSignalType<Words>({
  id: WORDS,
  name: "Words",
  parent: TableSignal,
  is: isWords,
  summary: ({ length }) => ({
    text: formatCount(length),
    detail: counted(length, "word"),
    rows: length,
  }),
  samples() {
    const corpus = toCorpus(Table.from({ text: ["A ripe kumquat"] }));
    return {
      "one word": wordsTable(corpus, ["kumquat"]),
      "odd words": wordsTable(corpus, ["ripe kumquat", "(", "", "__proto__"]),
      "no words": wordsTable(corpus, []),
    };
  },
});
