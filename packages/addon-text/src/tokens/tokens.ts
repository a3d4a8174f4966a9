import { sharedArray } from "@kumquat/table";
import { Vocabulary } from "./vocabulary.js";

/** The tokens of all documents, as indices into one vocabulary. Do not change them. */
export interface Tokens {
  /** Each distinct token once. After rows were filtered, some may no longer occur. */
  readonly words: readonly string[];
  /** Document `i` has the items from `offsets[i]` up to `offsets[i + 1]`. */
  readonly offsets: Int32Array;
  readonly items: Int32Array;
}

/** Hears the share of the work that is done, from 0 to 1. It may throw to cancel. */
export type OnProgress = (share: number) => void;

/** Gathers tokens, document by document. */
export class TokenCollector {
  readonly vocabulary = new Vocabulary();
  private readonly offsets: Int32Array;
  private items = new Int32Array(1024);
  private size = 0;
  private row = 0;

  constructor(rows: number) {
    this.offsets = sharedArray(Int32Array, rows + 1);
  }

  addWord(text: string, start: number, end: number): void {
    this.add(this.vocabulary.idOf(text, start, end));
  }

  addWords(words: readonly string[]): void {
    for (let i = 0; i < words.length; i++) this.addWord(words[i], 0, words[i].length);
  }

  add(id: number): void {
    if (this.size === this.items.length) {
      const larger = new Int32Array(2 * this.size);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.size++] = id;
  }

  endDocument(): void {
    this.offsets[++this.row] = this.size;
  }

  finish(): Tokens {
    const items = sharedArray(Int32Array, this.size);
    items.set(this.items.subarray(0, this.size));
    return { words: this.vocabulary.words, offsets: this.offsets, items };
  }
}

export function collectTokens(
  rows: number,
  collect: (row: number, collector: TokenCollector) => void,
  progress?: OnProgress,
): Tokens {
  const collector = new TokenCollector(rows);
  const stride = Math.ceil(rows / 200);
  for (let row = 0; row < rows; row++) {
    if (row % stride === 0) progress?.(row / rows);
    collect(row, collector);
    collector.endDocument();
  }
  return collector.finish();
}

/** Changes each token, or drops it for `""`. `change` sees each distinct word once. */
export function mapTokens(tokens: Tokens, change: (word: string) => string): Tokens {
  const { words, offsets, items } = tokens;
  const collector = new TokenCollector(offsets.length - 1);
  const ids = Int32Array.from(words.map(change), (word) =>
    word ? collector.vocabulary.idOf(word) : -1,
  );
  for (let row = 1; row < offsets.length; row++) {
    for (let at = offsets[row - 1]; at < offsets[row]; at++) {
      if (ids[items[at]] >= 0) collector.add(ids[items[at]]);
    }
    collector.endDocument();
  }
  return collector.finish();
}

/** Every run of `min` to `max` neighbouring tokens, joined by spaces. */
export function ngramsOf(tokens: Tokens, min: number, max: number, progress?: OnProgress) {
  function collect(row: number, collector: TokenCollector): void {
    const words = documentTokens(tokens, row);
    for (let size = min; size <= max; size++) {
      for (let at = 0; at + size <= words.length; at++) {
        let ngram = words[at];
        for (let next = 1; next < size; next++) ngram += ` ${words[at + next]}`;
        collector.addWord(ngram, 0, ngram.length);
      }
    }
  }
  return collectTokens(tokens.offsets.length - 1, collect, progress);
}

/** The tokens of one document, in order. */
export function documentTokens({ words, offsets, items }: Tokens, row: number): string[] {
  const found: string[] = [];
  for (let at = offsets[row]; at < offsets[row + 1]; at++) found.push(words[items[at]]);
  return found;
}

export const tokenCount = ({ offsets }: Pick<Tokens, "offsets">): number =>
  offsets[offsets.length - 1] - offsets[0];

/** For each word: how often it occurs, and in how many documents. */
export function frequencies({ words, offsets, items }: Tokens) {
  const [counts, documents, lastRow] = [0, 1, 2].map(() => new Int32Array(words.length));
  for (let row = 1; row < offsets.length; row++) {
    for (let at = offsets[row - 1], end = offsets[row]; at < end; at++) {
      const id = items[at];
      counts[id]++;
      if (lastRow[id] !== row) documents[id]++;
      lastRow[id] = row;
    }
  }
  return { counts, documents };
}

/** The words with a count above zero, highest first. Ties are in alphabetical order. */
export function ranked(words: readonly string[], counts: Int32Array): number[] {
  const ids = [...counts.keys()].filter((id) => counts[id] > 0);
  return ids.sort((a, b) => counts[b] - counts[a] || (words[a] < words[b] ? -1 : 1));
}

/** How many distinct tokens occur. */
export const wordCount = (tokens: Tokens): number =>
  frequencies(tokens).counts.reduce((sum, count) => sum + Math.sign(count), 0);
