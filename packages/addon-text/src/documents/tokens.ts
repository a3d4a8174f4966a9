import { crc32 } from "node:zlib";
import { sharedArray, type ListColumn } from "@kumquat/table";
import { analyze, type Rule } from "../tokens/rules.js";
import type { OnProgress, Tokens } from "../tokens/tokens.js";
import { packWords, unpackWords } from "../tokens/word-list.js";
import { dataOf, type Corpus, type CorpusData } from "./corpus.js";
import { documentReader } from "./reading.js";

const known = new WeakMap<Corpus, Tokens>();

/** The rules that make a corpus's tokens: those of its preprocessing, or the default ones. */
export function rulesOf(corpus: Corpus): readonly Rule[] {
  const { preprocessing, language } = dataOf(corpus);
  return (
    preprocessing?.rules ?? [
      { kind: "lowercase", language },
      { kind: "tokenize", method: "words" },
    ]
  );
}

function checksums(corpus: Corpus): Int32Array {
  const read = documentReader(corpus);
  const sums = sharedArray(Int32Array, corpus.length);
  for (let row = 0; row < sums.length; row++) sums[row] = crc32(read(row));
  return sums;
}

/** A widget that knows nothing of corpora may have rewritten the text since it was tokenized. */
function storedTokens(corpus: Corpus): Tokens | undefined {
  const { preprocessing } = dataOf(corpus);
  const { tokens, checksum } = corpus.subtype.columns ?? {};
  if (!preprocessing || !(checksum instanceof Int32Array)) return undefined;
  if (checksums(corpus).some((sum, row) => sum !== checksum[row])) return undefined;
  const { offsets, items } = tokens as ListColumn;
  return { words: unpackWords(preprocessing.words), offsets, items };
}

/** A corpus's tokens. Without preprocessing they are its words in lower case, made on first need. */
export function tokensOf(corpus: Corpus, progress?: OnProgress): Tokens {
  const tokens =
    known.get(corpus) ??
    storedTokens(corpus) ??
    analyze(corpus.length, documentReader(corpus), rulesOf(corpus), progress);
  known.set(corpus, tokens);
  return tokens;
}

/** The corpus with the tokens that `rules` made from its text. */
export function withTokens(corpus: Corpus, rules: readonly Rule[], tokens: Tokens): Corpus {
  const { offsets, items, words } = tokens;
  const data: CorpusData = { ...dataOf(corpus), preprocessing: { rules, words: packWords(words) } };
  const result = corpus.withSubtype({
    ...corpus.subtype,
    data,
    columns: { tokens: { kind: "list", offsets, items }, checksum: checksums(corpus) },
  }) as Corpus;
  known.set(result, tokens);
  return result;
}

/** Does a filter of the corpus's preprocessing remove this single word? */
export function isFilteredOut(corpus: Corpus, word: string): boolean {
  const rules = rulesOf(corpus);
  const end = rules.findIndex(({ kind }) => kind === "ngrams");
  const count = (some: readonly Rule[]) => analyze(1, () => word, some).items.length;
  const tokenizer = rules.findIndex(({ kind }) => kind === "tokenize");
  if (count(rules.slice(0, tokenizer + 1)) !== 1) return false;
  return count(end < 0 ? rules : rules.slice(0, end)) === 0;
}
