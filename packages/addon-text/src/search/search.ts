import { z, type Memo } from "@kumquat/core";
import { dataOf, type Corpus } from "../documents/corpus.js";
import { columnsReader } from "../documents/reading.js";
import { rulesOf } from "../documents/tokens.js";
import type { Piece } from "../tokens/html.js";
import type { OnProgress } from "../tokens/tokens.js";
import { packWords, unpackWords } from "../tokens/word-list.js";
import { normalizer, resolveQuery, type SearchOptions } from "./query.js";
import { placedAtoms, skippedBy } from "./scanning.js";
import { buildIndex, findPhrases, type Matches } from "./word-index.js";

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
  readonly isToken?: boolean;
  readonly onProgress?: OnProgress;
}

/**
 * Searches the text of a corpus, with its normalization applied to both sides. The index is kept in
 * the node's memo, so only the first search reads the documents.
 */
export function search(corpus: Corpus, request: SearchRequest, memo: Memo): Search {
  const { text, language } = dataOf(corpus);
  const { columns = text, matchCase, wholeWords, onProgress } = request;
  const rules = rulesOf(corpus);
  const index = memo("index", [corpus, columns], () =>
    buildIndex(corpus.length, columnsReader(corpus, columns), skippedBy(rules), onProgress),
  );
  const normalize = normalizer(rules, language, request);
  const keys = memo("keys", [index, matchCase, wholeWords], () =>
    packWords(unpackWords(index.words).map(normalize.key)),
  );
  const phrases = request.queries
    .map((query) => resolveQuery(query, unpackWords(keys), normalize, request))
    .filter((phrase) => phrase.length > 0);

  let spellings: Set<string>[][] | undefined;
  function spansIn(original: string): Span[] {
    const words = unpackWords(index.words);
    spellings ??= phrases.map((phrase) => phrase.map((ids) => new Set(ids.map((id) => words[id]))));
    const atoms = placedAtoms(original, index.skipped);
    const spans: Span[] = [];
    for (let at = 0; at < atoms.length; at++) {
      const found = spellings.find((phrase) => phrase.every((s, i) => s.has(atoms[at + i]?.text)));
      if (found) spans.push({ start: atoms[at].start, end: atoms[at + found.length - 1].end });
    }
    return spans;
  }
  return { ...findPhrases(index, phrases), spansIn };
}
