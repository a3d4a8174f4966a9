import type { Corpus } from "../documents/corpus.js";
import { documentReader, titleReader } from "../documents/reading.js";
import type { Search, Span } from "./search.js";

/** A text in parts. Those with an odd index are hits. */
export type Marked = readonly string[];

/** Cuts a text at its hits. Hits that overlap become one. */
export function markText(text: string, spans: readonly Span[]): Marked {
  const parts: string[] = [];
  let done = 0;
  for (const { start, end } of spans) {
    if (start >= text.length) break;
    if (start >= done) parts.push(text.slice(done, start), text.slice(start, end));
    else parts[parts.length - 1] += text.slice(done, end);
    done = Math.max(done, end);
  }
  return [...parts, text.slice(done)];
}

/** On one line, and without the half of a character that cutting may have left. */
export const oneLine = (text: string): string =>
  text.replace(/\s+/g, " ").replace(/^\p{Cs}|\p{Cs}$/gu, "");

/** In characters: what even a narrow list shows, what stays before a later hit, and the most sent. */
const [VISIBLE, BEFORE, LENGTH] = [40, 24, 240];

/** The start of a text, or the part around its first hit. */
function excerpt(text: string, spans: readonly Span[]): Marked {
  let from = spans[0]?.end > VISIBLE ? Math.max(0, spans[0].start - BEFORE) : 0;
  if (from > 0) from += text.slice(from, spans[0].start).search(/\s/) + 1;
  const moved = spans.map(({ start, end }) => ({ start: start - from, end: end - from }));
  const [first, ...rest] = markText(text.slice(from, from + LENGTH), moved).map(oneLine);
  return [from > 0 ? `…${first}` : first, ...rest];
}

/** A document in a list. */
export interface Listed {
  readonly row: number;
  readonly title: string;
  readonly hits: number;
  readonly excerpt: Marked;
}

/** Some consecutive entries of a long list. */
export interface Page<T> {
  readonly total: number;
  readonly start: number;
  readonly entries: readonly T[];
}

export interface PageRequest {
  readonly start: number;
  readonly count: number;
}

export function listDocuments(
  corpus: Corpus,
  { rows, counts, spansIn }: Search,
  { start, count }: PageRequest,
): Page<Listed> {
  const [textIn, titleOf] = [documentReader(corpus), titleReader(corpus)];
  const entries = Array.from(rows.subarray(start, start + count), (row, at) => {
    const [text, hits] = [textIn(row), counts[start + at]];
    const title = oneLine(titleOf(row).slice(0, LENGTH));
    return { row, title, hits, excerpt: excerpt(text, hits > 0 ? spansIn(text) : []) };
  });
  return { total: rows.length, start, entries };
}
