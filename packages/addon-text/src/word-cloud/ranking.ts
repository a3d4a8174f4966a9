import { isSparse, sparseEntries, Variable } from "@kumquat/table";
import type { Corpus } from "../documents/corpus.js";
import { wordsTable, type Words } from "../documents/words.js";
import { frequencies, ranked, type Tokens } from "../tokens/tokens.js";
import { bagColumns } from "../vectors/bag.js";

/** What can decide a word's size. Each is also the name of a column of the ranking. */
export type Measure = "count" | "documents" | "weight";

/** Each word's mean value in the corpus's bag of words, if it has one. */
function bagWeights(corpus: Corpus, words: readonly string[]): Float64Array | undefined {
  const columns = bagColumns(corpus);
  if (columns.size === 0) return undefined;
  return Float64Array.from(words, (word) => {
    const name = columns.get(word);
    if (name === undefined) return 0;
    const { data } = corpus.column(name);
    const values = isSparse(data) ? sparseEntries(data).values : corpus.numbers(name);
    return values.reduce((sum, value) => sum + (value || 0), 0) / corpus.length;
  });
}

/** The tokens that occur, highest first. Without `by`, a bag's weight decides, or else the count. */
export function rankWords(
  corpus: Corpus,
  tokens: Tokens,
  by?: Measure,
): { table: Words; measure: Measure } {
  const { counts, documents } = frequencies(tokens);
  const weight = bagWeights(corpus, tokens.words);
  const measures = { count: counts, documents, ...(weight && { weight }) };
  const measure = by ?? (weight ? "weight" : "count");
  const values = measures[measure] ?? counts;
  const ids = ranked(tokens.words, counts);
  if (values !== counts) ids.sort((a, b) => values[b] - values[a]);
  const columns = Object.entries(measures).map(([name, all]) => ({
    variable: Variable.numeric(name),
    data: Float64Array.from(ids, (id) => all[id]),
  }));
  return {
    table: wordsTable(
      corpus,
      ids.map((id) => tokens.words[id]),
      columns,
    ),
    measure,
  };
}

/** The documents that hold any of some words, and those of the words that occur at all. */
export function documentsWith({ words, offsets, items }: Tokens, chosen: readonly string[]) {
  const [wanted, present, rows] = [new Set(chosen), new Set<string>(), [] as number[]];
  const flags = Uint8Array.from(words, (word) => +wanted.has(word));
  for (let row = 0; row + 1 < offsets.length && wanted.size > 0; row++) {
    for (let at = offsets[row], end = offsets[row + 1]; at < end; at++) {
      if (flags[items[at]] === 0) continue;
      present.add(words[items[at]]);
      if (rows.at(-1) !== row) rows.push(row);
    }
  }
  return { rows, present };
}
