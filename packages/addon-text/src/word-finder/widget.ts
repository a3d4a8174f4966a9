import { defineWidget, display, info, output, z } from "@kumquat/core";
import { corpusInput, corpusMessages, incomingCorpus, receiveCorpus } from "../documents/input.js";
import { CorpusSignal } from "../documents/signal.js";
import { isFilteredOut } from "../documents/tokens.js";
import { listDocuments, type PageRequest } from "../search/excerpts.js";
import { foundDocuments, search, searchSettings } from "../search/search.js";

/** What Word Finder found. */
export interface Finding {
  readonly word: string;
  readonly documents: number;
  readonly occurrences: number;
  /** How many documents were searched. */
  readonly total: number;
}

/** Says whether a word or phrase occurs in a corpus, and outputs the documents that hold it. */
export const wordFinder = defineWidget({
  id: "word-finder",
  name: "Word Finder",
  description: "Find the documents in which a word occurs, as you type.",
  keywords: ["search", "find", "query", "text", "grep"],
  priority: 40,
  view: "./word-finder/view.js",
  size: { width: 560, height: 460 },
  inputs: { corpus: corpusInput() },
  outputs: { matching: output(CorpusSignal, { doc: "The documents in which the word occurs." }) },
  settings: z.object({
    word: z.string().default("").meta({ title: "Word or phrase", kind: "data" }),
    ...searchSettings,
  }),
  messages: {
    ...corpusMessages,
    filteredOut: info('"{word}" is in the text, but preprocessing left it out of the tokens.'),
  },
  display: display<Finding>(),
  queries: {
    documents(page: PageRequest, { inputs, settings, memo }) {
      const corpus = incomingCorpus(inputs.corpus, memo);
      const found = search(corpus, { ...settings, queries: [settings.word] }, memo);
      return listDocuments(corpus, found, page);
    },
  },
  run(inputs, settings, ctx) {
    const corpus = receiveCorpus(inputs.corpus, ctx);
    const word = settings.word.trim();
    const progress = (share: number) => ctx.progress.set(100 * share);
    // Also without a word, so that the index is ready for the first keystroke.
    const { rows, total } = search(corpus, { ...settings, queries: [word], progress }, ctx.memo);
    ctx.display({ word, documents: rows.length, occurrences: total, total: corpus.length });
    if (word === "") return;
    ctx.messages.filteredOut({ word }, { shown: total > 0 && isFilteredOut(corpus, word) });
    return { matching: foundDocuments(corpus, rows) };
  },
});
