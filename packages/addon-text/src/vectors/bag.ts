import { isDeepStrictEqual } from "node:util";
import { defineTransform, derive, sharedArray, sparseColumns, Variable } from "@kumquat/table";
import type { SparseBlock, Table, Transform } from "@kumquat/table";
import { dataOf, isCorpus, type Corpus } from "../documents/corpus.js";
import { columnsReader } from "../documents/reading.js";
import { rulesOf, tokensOf } from "../documents/tokens.js";
import { analyze, type Rule } from "../tokens/rules.js";
import { frequencies, type Tokens } from "../tokens/tokens.js";
import { packWords, unpackWords, type WordList } from "../tokens/word-list.js";
import { DOCUMENT_WEIGHTS, vectorize, type Weighting } from "./weighting.js";

/** All that it takes to give new documents the same columns. */
interface FittedBag extends Weighting {
  readonly rules: readonly Rule[];
  readonly vocabulary: WordList;
}

function tokensBy(rules: readonly Rule[], table: Table): Tokens {
  if (isCorpus(table) && isDeepStrictEqual(rulesOf(table), rules)) return tokensOf(table);
  const columns = isCorpus(table) ? dataOf(table).text : table.domain.names;
  return analyze(table.length, columnsReader(table, columns), rules);
}

/** Computes the columns of a bag of words for new documents. Exported so that workers find it. */
export const bagOfWordsTransform: Transform = defineTransform<FittedBag>({
  id: "@kumquat/addon-text/bag-of-words",
  // A corpus says where its text is, whatever the training corpus called that column.
  findInputs: (table) => (isCorpus(table) ? table : undefined),
  apply: (inputs, bag) =>
    sparseColumns(vectorize(tokensBy(bag.rules, inputs), unpackWords(bag.vocabulary), bag)),
});

export const isWordColumn = ({ derivation }: Variable): boolean =>
  derivation?.step.implementation === bagOfWordsTransform.id;

/** For each word that has a column in the table, that column's name. */
export function bagColumns({ domain }: Table): Map<string, string> {
  const names = new Map<string, string>();
  for (const { name, derivation } of domain.variables.filter(isWordColumn)) {
    const { vocabulary } = derivation?.step.parameters as FittedBag;
    names.set(unpackWords(vocabulary)[derivation?.index ?? -1], name);
  }
  return names;
}

/** The words as names, with a number added to those that another column has already. */
function columnNames(words: readonly string[], taken: ReadonlySet<string>): string[] {
  return words.map((word) => {
    if (!taken.has(word)) return word;
    let count = 2;
    while (taken.has(`${word} (${count})`) || words.includes(`${word} (${count})`)) count++;
    return `${word} (${count})`;
  });
}

export interface BagOptions extends Omit<Weighting, "weights"> {
  readonly documentFrequency: keyof typeof DOCUMENT_WEIGHTS;
}

/** The corpus with a sparse column for each distinct token, in place of those of an earlier bag. */
export function addBag(
  corpus: Corpus,
  tokens: Tokens,
  options: BagOptions,
): { corpus: Corpus; block: SparseBlock } {
  const { termFrequency, documentFrequency, normalization } = options;
  const { documents } = frequencies(tokens);
  const ids = [...documents.keys()].filter((id) => documents[id] > 0);
  ids.sort((a, b) => (tokens.words[a] < tokens.words[b] ? -1 : 1));
  const words = ids.map((id) => tokens.words[id]);
  const weights = sharedArray(Float64Array, ids.length);
  const weigh = DOCUMENT_WEIGHTS[documentFrequency];
  ids.forEach((id, column) => (weights[column] = weigh(documents[id], corpus.length)));

  const vocabulary = packWords(words);
  const bag: FittedBag = {
    rules: rulesOf(corpus),
    vocabulary,
    termFrequency,
    weights,
    normalization,
  };
  const kept = corpus.domain.variables.filter((variable) => !isWordColumn(variable));
  const names = columnNames(words, new Set(kept.map(({ name }) => name)));
  // As text, so that new documents are never matched against the categories of the old.
  const inputs = dataOf(corpus).text.map((name) => Variable.text(name));
  const variables = derive(
    bagOfWordsTransform,
    inputs,
    bag,
    names.map((name) => Variable.numeric(name)),
  );
  const block = vectorize(tokens, words, bag);
  const added = sparseColumns(block).map((data, index) => ({ variable: variables[index], data }));
  // Repeated texts may have been read as categories, which a learner would simply memorize.
  const { text, title } = dataOf(corpus);
  const others = kept.map((variable) => {
    const { name, role, type } = variable;
    const isText = text.includes(name) || (name === title && type === "categorical");
    const { data } = corpus.column(name);
    return {
      variable: isText && role === "feature" ? { ...variable, role: "meta" as const } : variable,
      data,
    };
  });
  const columns = [...others, ...added];
  return { corpus: corpus.withAllColumns(columns) as Corpus, block };
}
