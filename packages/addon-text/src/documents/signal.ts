import { defineSignalType, formatCount, type SignalType } from "@kumquat/core";
import { counted, Table, TableSignal, type ListColumn } from "@kumquat/table";
import { languageName } from "../language/languages.js";
import { analyze, type Rule } from "../tokens/rules.js";
import { tokenCount } from "../tokens/tokens.js";
import { CORPUS, dataOf, isCorpus, toCorpus, type Corpus } from "./corpus.js";
import { documentReader } from "./reading.js";
import { withTokens } from "./tokens.js";

function samples(): Record<string, Corpus> {
  const from = (text: (string | null)[]) =>
    toCorpus(
      Table.from(
        { text, taste: text.map((_, row) => (row % 2 ? "sour" : "sweet")) },
        { text: { type: "text" }, taste: { role: "target" } },
      ),
    );
  const ordinary = from([
    "A ripe kumquat is eaten whole.",
    "Limes sharpen every soup.",
    "The sweetest pomelos are picked late.",
    "Nobody eats a lime whole.",
  ]);
  function tokenized(last: Rule): Corpus {
    const rules: Rule[] = [{ kind: "tokenize", method: "words" }, last];
    return withTokens(ordinary, rules, analyze(ordinary.length, documentReader(ordinary), rules));
  }
  return {
    "ordinary corpus": ordinary,
    "stemmed corpus": tokenized({ kind: "stem", language: "en" }).slice(1),
    "corpus with no tokens": tokenized({ kind: "remove-pattern", pattern: "." }),
    "no documents": ordinary.slice(0, 0),
    "empty documents": from([null, " ", "…"]),
    "many scripts": from(["金柑を食べる", "תפוז מתוק", "cafe\u0301 #fruit 🍊", "<b>__proto__</b>"]),
  };
}

/** The signal type of corpora. A corpus is also accepted wherever a table is. */
export const CorpusSignal: SignalType<Corpus> = defineSignalType<Corpus>({
  id: CORPUS,
  name: "Corpus",
  parent: TableSignal,
  is: isCorpus,
  summary(corpus) {
    const { length, domain, subtype } = corpus;
    const tokens = subtype.columns?.tokens as ListColumn | undefined;
    const detail = [
      `${counted(length, "document")} in ${languageName(dataOf(corpus).language)}`,
      tokens && counted(tokenCount(tokens), "token"),
      domain.features.length > 0 && counted(domain.features.length, "feature"),
    ];
    return { text: formatCount(length), detail: detail.filter(Boolean).join(", "), rows: length };
  },
  samples,
});
