import { info, input, messageSet, warning, type MessageHandles } from "@kumquat/core";
import type { Input, Memo } from "@kumquat/core";
import { counted, quotedNames, TableSignal, type Table } from "@kumquat/table";
import { dataOf, isCorpus, textCandidates, toCorpus, type Corpus } from "./corpus.js";
import { countEmpty } from "./reading.js";
import { CorpusSignal } from "./signal.js";

/** The input of a widget that works on documents: a corpus, or a table with a text column. */
export const corpusInput = (...olderNames: string[]): Input<Table, { required: true }> =>
  input([CorpusSignal, TableSignal], {
    required: true,
    default: true,
    doc: "A corpus, or a table with a text column.",
    replaces: ["Corpus", "corpus", ...olderNames],
  });

export const corpusMessages = messageSet({
  guessedText: info("The text is taken from {columns}. To choose other columns, use Corpus."),
  noDocuments: warning("The corpus has no documents."),
  emptyDocuments: warning("There is no text in {count} of {total}."),
});

type Messages = MessageHandles<typeof corpusMessages>;

export function reportEmpty(corpus: Corpus, messages: Messages, empty = countEmpty(corpus)): void {
  const total = counted(corpus.length, "document");
  messages.noDocuments({}, { shown: corpus.length === 0 });
  messages.emptyDocuments({ count: empty.toLocaleString("en-US"), total }, { shown: empty > 0 });
}

/** What arrived on a {@link corpusInput}, as a corpus that stays the same value from run to run. */
export const incomingCorpus = (table: Table, memo: Memo): Corpus =>
  isCorpus(table) ? table : memo("corpus", [table], () => toCorpus(table));

/** The same in `run`, where it also tells the user what there is to know about the documents. */
export function receiveCorpus(table: Table, ctx: { memo: Memo; messages: Messages }): Corpus {
  const corpus = incomingCorpus(table, ctx.memo);
  const { text } = dataOf(corpus);
  if (corpus !== table && textCandidates(table).length > text.length) {
    ctx.messages.guessedText({ columns: quotedNames(text) });
  }
  const empty = ctx.memo("empty documents", [table], () => countEmpty(corpus));
  reportEmpty(corpus, ctx.messages, empty);
  return corpus;
}
