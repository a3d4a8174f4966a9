import type { Corpus } from "../documents/corpus.js";
import { columnReader, titleReader } from "../documents/reading.js";
import { tokensOf } from "../documents/tokens.js";
import { markText, type Marked } from "../search/excerpts.js";
import type { Search } from "../search/search.js";
import { documentTokens } from "../tokens/tokens.js";

/** How much of a document to show, and which of its columns. */
export interface DocumentRequest {
  /** Its place in the list. */
  readonly index: number;
  readonly show: readonly string[];
  readonly tokens: boolean;
  /** In characters, for each column. */
  readonly limit: number;
}

export interface ShownDocument {
  readonly row: number;
  readonly title: Marked;
  readonly fields: readonly { name: string; isText: boolean; parts: Marked }[];
  /** How many characters the limit has cut off. */
  readonly hidden: number;
  readonly tokens?: { readonly tokens: readonly string[]; readonly count: number };
}

const MOST_FIELDS = 50;

/** The chosen columns that are there, or by default all but the title and a bag of words. */
export function shownColumns(corpus: Corpus, chosen: readonly string[]): string[] {
  const { text, title } = corpus.subtype.data;
  if (chosen.length > 0) return chosen.filter((name) => corpus.domain.has(name));
  const others = corpus.domain.names.filter(
    (name) => name !== title && !text.includes(name) && !corpus.isSparse(name),
  );
  return [...others.slice(0, MOST_FIELDS), ...text];
}

export function showDocument(
  corpus: Corpus,
  found: Search,
  searched: readonly string[],
  request: DocumentRequest,
): ShownDocument | undefined {
  const { limit } = request;
  const row = found.rows.at(request.index) ?? found.rows.at(0);
  if (row === undefined) return undefined;
  let hidden = 0;
  const fields = shownColumns(corpus, request.show).map((name) => {
    const text = columnReader(corpus, name)(row);
    hidden += Math.max(0, text.length - limit);
    const spans = searched.includes(name) ? found.spansIn(text) : [];
    const parts = markText(text.slice(0, limit).toWellFormed(), spans);
    return { name, isText: corpus.subtype.data.text.includes(name), parts };
  });
  const all = request.tokens ? documentTokens(tokensOf(corpus.slice(row, row + 1)), 0) : undefined;
  const tokens = all && { tokens: all.slice(0, limit / 10), count: all.length };
  const title = titleReader(corpus)(row).slice(0, 500).toWellFormed();
  const inTitle = searched.includes(corpus.subtype.data.title) ? found.spansIn(title) : [];
  return { row, title: markText(title, inTitle), fields, hidden, tokens };
}
