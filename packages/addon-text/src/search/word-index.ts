import { sharedArray } from "@kumquat/table";
import { collectTokens, type OnProgress } from "../tokens/tokens.js";
import { packWords, type WordList } from "../tokens/word-list.js";
import { phraseMatcher, type Phrase } from "./phrases.js";
import { atomsIn, type Skipped } from "./scanning.js";

/** Where each atom occurs, as it was written. Plain data in shared memory, fit for a memo. */
export interface WordIndex {
  readonly skipped: Skipped;
  readonly words: WordList;
  /** The documents as atoms, laid out as in `Tokens`. */
  readonly offsets: Int32Array;
  readonly items: Int32Array;
  /** Word `w` has the occurrences from `starts[w]` up to `starts[w + 1]`. */
  readonly starts: Int32Array;
  /** For each occurrence: its place in `items`, and its document. */
  readonly places: Int32Array;
  readonly rows: Int32Array;
}

export function buildIndex(
  length: number,
  textIn: (row: number) => string,
  skipped: Skipped,
  progress?: OnProgress,
): WordIndex {
  const { words, offsets, items } = collectTokens(
    length,
    (row, collector) => collector.addWords(atomsIn(textIn(row), skipped)),
    progress,
  );
  const starts = sharedArray(Int32Array, words.length + 1);
  for (let place = 0; place < items.length; place++) starts[items[place] + 1]++;
  for (let id = 0; id < words.length; id++) starts[id + 1] += starts[id];
  const next = Int32Array.from(starts);
  const places = sharedArray(Int32Array, items.length);
  const rows = sharedArray(Int32Array, items.length);
  for (let row = 0; row < length; row++) {
    for (let place = offsets[row]; place < offsets[row + 1]; place++) {
      const at = next[items[place]]++;
      places[at] = place;
      rows[at] = row;
    }
  }
  return { skipped, words: packWords(words), offsets, items, starts, places, rows };
}

/** The documents that hold a phrase. */
export interface Matches {
  /** In rising order. */
  readonly rows: Int32Array;
  /** How often it occurs in each of them. */
  readonly counts: Int32Array;
  readonly total: number;
}

export function tally(perRow: Int32Array): Matches {
  const [rows, counts] = [new Int32Array(perRow.length), new Int32Array(perRow.length)];
  let [size, total] = [0, 0];
  for (let row = 0; row < perRow.length; row++) {
    if (perRow[row] === 0) continue;
    rows[size] = row;
    total += counts[size++] = perRow[row];
  }
  return { rows: rows.subarray(0, size), counts: counts.subarray(0, size), total };
}

type Visit = (row: number, place: number) => void;

function visitPhrase(index: WordIndex, phrase: Phrase, gaps: Uint8Array | undefined, visit: Visit) {
  const { offsets, items, starts, places, rows } = index;
  const sizes = phrase.map((ids) => ids.reduce((sum, id) => sum + starts[id + 1] - starts[id], 0));
  const rarest = sizes.reduce((best, size, at) => (size < sizes[best] ? at : best), 0);
  // With gaps, only the first word tells where the phrase starts.
  const anchor = gaps ? 0 : rarest;
  const endOf = phrase.length > 1 ? phraseMatcher(phrase, gaps) : undefined;
  for (const id of phrase[anchor]) {
    for (let at = starts[id], end = starts[id + 1]; at < end; at++) {
      const row = rows[at];
      const first = places[at] - anchor;
      if (!endOf || (first >= offsets[row] && endOf(items, first, offsets[row + 1]) >= 0)) {
        visit(row, first);
      }
    }
  }
}

/** Finds any of some phrases. Several that start at the same place are one hit. */
export function findPhrases(
  index: WordIndex,
  phrases: readonly Phrase[],
  gaps?: Uint8Array,
): Matches {
  const perRow = new Int32Array(index.offsets.length - 1);
  const seen = phrases.length > 1 ? new Uint8Array(index.items.length) : undefined;
  function count(row: number, place: number): void {
    if (seen?.[place]) return;
    if (seen) seen[place] = 1;
    perRow[row]++;
  }
  for (const phrase of phrases) visitPhrase(index, phrase, gaps, count);
  return tally(perRow);
}
