import { defineWidget, display, output, warning, z, type QueryContext } from "@kumquat/core";
import { quotedNames, selectionOutputs } from "@kumquat/table";
import { corpusInput, corpusMessages, receiveCorpus } from "../documents/input.js";
import { CorpusSignal } from "../documents/signal.js";
import { reportTokens, tokenMessages } from "../documents/token-messages.js";
import { tokensOf } from "../documents/tokens.js";
import { WordsSignal, wordsTable } from "../documents/words.js";
import type { Page, PageRequest } from "../search/excerpts.js";
import type { PickRequest } from "../search/picking.js";
import { keepTokens } from "../tokens/keep.js";
import { fromOrange } from "./orange.js";
import { pickWords } from "./picking.js";
import { documentsWith, rankWords, type Measure } from "./ranking.js";

/** What Word Cloud has counted. */
export interface Census {
  readonly words: number;
  readonly measure: Measure;
  readonly selectedWords: number;
  readonly selectedDocuments: number;
}

/** A word with the number that decides its size. */
export interface Weighted {
  readonly word: string;
  readonly weight: number;
}

function listWords(
  { start, count }: PageRequest,
  { recall }: Pick<QueryContext, "recall">,
): Page<Weighted> | undefined {
  const ranking = recall<ReturnType<typeof rankWords>>("ranking");
  if (!ranking) return undefined;
  const part = ranking.table.slice(start, start + count);
  const weights = part.numbers(ranking.measure);
  const entries = part.cells("word").map((word, at) => ({ word: `${word}`, weight: weights[at] }));
  return { total: ranking.table.length, start, entries };
}

/** Shows the most frequent tokens, and outputs the selected ones and their documents. */
export const wordCloud = defineWidget({
  id: "word-cloud",
  name: "Word Cloud",
  description: "See the most frequent words, and select them and their documents.",
  keywords: ["frequency", "count", "tag cloud", "vocabulary", "text"],
  priority: 70,
  view: "./word-cloud/view.js",
  size: { width: 920, height: 560 },
  replaces: ["orangecontrib.text.widgets.owwordcloud.OWWordCloud"],
  inputs: { corpus: corpusInput() },
  // No output is the default, so that a new link takes the selection of the type that it asks for.
  outputs: {
    selected: output(CorpusSignal, {
      name: "Selected documents",
      doc: "The documents that hold any of the selected words.",
      replaces: ["Corpus", "corpus"],
    }),
    words: output(WordsSignal, {
      name: "Selected words",
      replaces: ["Selected Words", "selected_words"],
    }),
    counts: output(WordsSignal, {
      name: "Word counts",
      explicit: true,
      doc: "Every word, with how often it occurs and in how many documents.",
      replaces: ["Word Counts", "word_counts"],
    }),
    annotated: output(CorpusSignal, {
      explicit: true,
      doc: "All documents, with a column that marks the selected.",
    }),
  },
  settings: z.object({
    words: z.array(z.string()).default([]).meta({ title: "Selected words", kind: "selection" }),
    sizeBy: z
      .enum(["auto", "count", "documents"])
      .default("auto")
      .meta({
        title: "Size by",
        labels: { auto: "Automatic", count: "Occurrences", documents: "Number of documents" },
      }),
    limit: z
      .int()
      .min(10)
      .max(300)
      .default(120)
      .meta({ title: "Words in the cloud", control: "slider", step: 10, viewOnly: true }),
    tilt: z
      .int()
      .min(0)
      .max(90)
      .default(0)
      .meta({ title: "Tilt in degrees", control: "slider", step: 15, viewOnly: true }),
    colored: z.boolean().default(true).meta({ title: "Colour the words", viewOnly: true }),
  }),
  messages: {
    ...corpusMessages,
    ...tokenMessages,
    absent: warning("Selected, but not among the tokens: {words}."),
  },
  display: display<Census>(),
  queries: {
    words: listWords,
    pick({ from, to, mode, before }: PickRequest<string[]>, ctx) {
      const picked = listWords({ start: from, count: to - from }, ctx)?.entries ?? [];
      return pickWords(
        before,
        picked.map(({ word }) => word),
        mode,
      );
    },
  },
  fromOrange,
  run(inputs, { words, sizeBy }, ctx) {
    const corpus = receiveCorpus(inputs.corpus, ctx);
    const tokens = keepTokens(ctx.memo, [corpus], () =>
      tokensOf(corpus, (share) => ctx.progress.set(100 * share)),
    );
    reportTokens(tokens, ctx.messages);
    const { table: counts, measure } = ctx.memo("ranking", [corpus, sizeBy], () =>
      rankWords(corpus, tokens, sizeBy === "auto" ? undefined : sizeBy),
    );
    const { rows, present } = documentsWith(tokens, words);
    const absent = words.filter((word) => !present.has(word));
    ctx.messages.absent({ words: quotedNames(absent) }, { shown: absent.length > 0 });
    ctx.display({
      words: counts.length,
      measure,
      selectedWords: present.size,
      selectedDocuments: rows.length,
    });
    const chosen = [...new Set(words)].filter((word) => present.has(word));
    return {
      ...selectionOutputs(corpus, rows),
      words: chosen.length > 0 ? wordsTable(corpus, chosen) : undefined,
      counts,
    };
  },
});
