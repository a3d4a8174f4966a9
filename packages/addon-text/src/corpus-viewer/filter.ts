import type { Memo } from "@kumquat/core";
import type { Corpus } from "../documents/corpus.js";
import { findPattern, patternFinder } from "../search/pattern-search.js";
import type { SearchOptions } from "../search/query.js";
import { everyDocument, search, type Search } from "../search/search.js";
import type { OnProgress } from "../tokens/tokens.js";

export interface FilterSettings extends SearchOptions {
  readonly filter: string;
  readonly pattern: boolean;
  readonly searchIn: readonly string[];
}

/** The chosen columns that are there, or by default the text and the title. */
export function searchedColumns({ domain, subtype }: Corpus, chosen: readonly string[]): string[] {
  const names = chosen.length > 0 ? chosen : [subtype.data.title, ...subtype.data.text];
  return [...new Set(names)].filter((name) => domain.has(name));
}

export function filterDocuments(
  corpus: Corpus,
  settings: FilterSettings,
  memo: Memo,
  progress?: OnProgress,
): Search {
  const { filter, matchCase, wholeWords } = settings;
  if (filter.trim() === "") return everyDocument(corpus);
  const columns = searchedColumns(corpus, settings.searchIn);
  if (!settings.pattern) {
    return search(corpus, { queries: [filter], columns, matchCase, wholeWords, progress }, memo);
  }
  const spansIn = patternFinder(filter, matchCase, wholeWords);
  const matches = memo("matches", [corpus, filter, columns, matchCase, wholeWords], () =>
    findPattern(corpus, columns, spansIn, progress),
  );
  return { ...matches, spansIn };
}
