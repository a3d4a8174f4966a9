import { z, type Memo } from "@kumquat/core";
import { rowsWhere } from "@kumquat/table";
import { dataOf, type Corpus } from "../documents/corpus.js";
import { columnsReader } from "../documents/reading.js";
import { rulesOf } from "../documents/tokens.js";
import type { TokenSource } from "../documents/words.js";
import type { Piece } from "../tokens/html.js";
import { analyze, type Rule } from "../tokens/rules.js";
import type { OnProgress } from "../tokens/tokens.js";
import { packWords, unpackWords, wordIds } from "../tokens/word-list.js";
import { matchersByStart, type Matcher, type Phrase } from "./phrases.js";
import { normalizer, resolveQuery, type SearchOptions } from "./query.js";
import { placedAtoms, skippedBy } from "./scanning.js";
import { buildIndex, findPhrases, type Matches, type WordIndex } from "./word-index.js";

/** The settings that every searching widget has. */
export const searchSettings = {
  wholeWords: z.boolean().default(true).meta({ title: "Whole words" }),
  matchCase: z.boolean().default(false).meta({ title: "Match case" }),
};

/** A stretch of the original text. */
export type Span = Omit<Piece, "text">;

/** A query that has been looked up in a corpus. */
export interface Search extends Matches {
  /** Where it occurs in the text of a document, or of one of its columns. */
  spansIn(text: string): Span[];
}

export interface SearchRequest extends SearchOptions {
  /** Each is a word or a phrase. A document matches if it holds any of them. */
  readonly queries: readonly string[];
  /** The default is the corpus's text columns. */
  readonly columns?: readonly string[];
  /** If the queries are tokens: how they were made. That then replaces the corpus's normalization. */
  readonly source?: TokenSource;
  readonly progress?: OnProgress;
}

/** N-grams join the words that filters left, so in the text the others may stand between them. */
function gapsIn(index: WordIndex, rules: readonly Rule[], memo: Memo): Uint8Array | undefined {
  const end = rules.findIndex(({ kind }) => kind === "ngrams");
  if (end < 0) return undefined;
  return memo("gaps", [index, rules], () => {
    const words = unpackWords(index.words);
    const { offsets } = analyze(words.length, (id) => words[id], rules.slice(0, end));
    return Uint8Array.from(words, (_, id) => +(offsets[id] === offsets[id + 1]));
  });
}

function spanFinder(index: WordIndex, phrases: readonly Phrase[], gaps?: Uint8Array) {
  let matchers: Map<number, Matcher[]> | undefined;
  return (original: string): Span[] => {
    matchers ??= matchersByStart(phrases, gaps);
    const ids = wordIds(index.words);
    const atoms = placedAtoms(original, index.skipped);
    const items = atoms.map(({ text }) => ids.get(text) ?? -1);
    const spans: Span[] = [];
    for (let at = 0; at < atoms.length; at++) {
      let end = -1;
      for (const endOf of matchers.get(items[at]) ?? []) {
        end = Math.max(end, endOf(items, at, items.length));
      }
      if (end >= 0) spans.push({ start: atoms[at].start, end: atoms[end - 1].end });
    }
    return spans;
  };
}

/**
 * Searches the text of a corpus, with its normalization applied to both sides. The index is kept in
 * the node's memo, so only the first search reads the documents.
 */
export function search(corpus: Corpus, request: SearchRequest, memo: Memo): Search {
  const { columns = dataOf(corpus).text, matchCase, wholeWords, source, progress } = request;
  const index = memo("index", [corpus, columns], () =>
    buildIndex(corpus.length, columnsReader(corpus, columns), skippedBy(rulesOf(corpus)), progress),
  );
  const { rules, language } = source ?? {
    rules: rulesOf(corpus),
    language: dataOf(corpus).language,
  };
  const normalize = normalizer(rules, language, request);
  const keys = memo("keys", [index, matchCase, wholeWords, source], () =>
    packWords(unpackWords(index.words).map(normalize.key)),
  );
  const options = { wholeWords, isToken: source !== undefined };
  const phrases = request.queries
    .map((query) => resolveQuery(query, unpackWords(keys), normalize, options))
    .filter((phrase) => phrase.length > 0);
  const gaps = source && gapsIn(index, rules, memo);
  return { ...findPhrases(index, phrases, gaps), spansIn: spanFinder(index, phrases, gaps) };
}

/** The documents in these rising rows. */
export function foundDocuments(corpus: Corpus, rows: Int32Array): Corpus {
  return rows.length === corpus.length ? corpus : corpus.take(rows);
}

/** What stands for a search when there is no query. */
export function everyDocument({ length }: Corpus): Search {
  const rows = rowsWhere(length, () => true);
  return { rows, counts: new Int32Array(length), total: 0, spansIn: () => [] };
}
