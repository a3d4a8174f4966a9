import { defineWidget, display, input, output, z } from "@kumquat/core";
import {
  rowSelection,
  selectedRows,
  selectionMask,
  selectionOf,
  selectionOutputs,
  TableSignal,
} from "@kumquat/table";
import type { RowSelection } from "@kumquat/table";
import { corpusInput, corpusMessages, receiveCorpus } from "../documents/input.js";
import { columnReader } from "../documents/reading.js";
import { CorpusSignal } from "../documents/signal.js";
import { isWords, sourceOf, WordsSignal } from "../documents/words.js";
import type { Page, PageRequest } from "../search/excerpts.js";
import { importedPlaces, pickRows, type PickRequest } from "../search/picking.js";
import { search, searchSettings } from "../search/search.js";
import { concordanceLines, type Lines } from "./lines.js";
import { fromOrange } from "./orange.js";
import { queryWords } from "./query-words.js";

/** What Concordance searched for and found. */
export interface Hits {
  readonly query: string;
  readonly fromInput: boolean;
  readonly lines: number;
  readonly documents: number;
  readonly selected: number;
  /** What the setting `importedLines` comes to. */
  readonly imported?: RowSelection;
}

/** One hit with its context. */
export interface Line {
  readonly cells: readonly [title: string, before: string, match: string, after: string];
  readonly selected: boolean;
}

/** Shows each occurrence of a word or phrase in its original context. */
export const concordance = defineWidget({
  id: "concordance",
  name: "Concordance",
  description: "See each occurrence of a word or phrase in its context.",
  keywords: ["kwic", "context", "search", "phrase", "text"],
  priority: 50,
  view: "./concordance/view.js",
  size: { width: 860, height: 500 },
  replaces: ["orangecontrib.text.widgets.owconcordance.OWConcordance"],
  inputs: {
    corpus: corpusInput(),
    query: input([WordsSignal, TableSignal], {
      name: "Query word",
      doc: "Words to search for instead of the typed one, as Word Cloud sends them.",
      replaces: ["Query Word", "query_word"],
    }),
  },
  outputs: {
    selected: output(CorpusSignal, {
      name: "Selected documents",
      default: true,
      replaces: ["Selected Documents", "selected_documents"],
    }),
    annotated: output(CorpusSignal, {
      doc: "All documents, with a column that marks the selected.",
    }),
    lines: output(CorpusSignal, {
      doc: "A row for each hit.",
      replaces: ["Concordances", "concordances"],
    }),
  },
  settings: z.object({
    word: z.string().default("").meta({ title: "Word or phrase", kind: "data" }),
    width: z.int().min(1).max(50).default(5).meta({ title: "Words on each side" }),
    ...searchSettings,
    selection: rowSelection,
    importedLines: importedPlaces,
    /** The selection holds only for this query, which may also change through the input. */
    selectedFor: z
      .string()
      .default("")
      .meta({ title: "Query of the selection", kind: "selection" }),
  }),
  messages: corpusMessages,
  display: display<Hits>(),
  queries: {
    lines(request: PageRequest & { selection: RowSelection }, ctx): Page<Line> | undefined {
      const { start, count, selection } = request;
      const { table, rows } = ctx.recall<Lines>("lines") ?? {};
      if (!table || !rows) return undefined;
      const mask = selectionMask(ctx.inputs.corpus, selection);
      const [title, before, match, after] = table.domain.names.map((n) => columnReader(table, n));
      const entries = Array.from(rows.subarray(start, start + count), (row, index): Line => {
        const at = start + index;
        const cells = [title(at).slice(0, 200), before(at), match(at), after(at)] as const;
        return { cells, selected: mask[row] === 1 };
      });
      return { total: rows.length, start, entries };
    },
    pick: (pick: PickRequest, { inputs, recall }) =>
      pickRows(inputs.corpus, recall<Lines>("lines")?.rows ?? new Int32Array(), pick),
  },
  fromOrange,
  run(inputs, settings, ctx) {
    const corpus = receiveCorpus(inputs.corpus, ctx);
    const given = inputs.query ? queryWords(inputs.query) : [];
    const fromInput = given.length > 0;
    const queries = fromInput ? given : [settings.word.trim()];
    const query = queries.join(", ");
    const progress = (share: number) => ctx.progress.set(100 * share);
    const { matchCase, wholeWords, width } = settings;
    const source = fromInput && isWords(inputs.query) ? sourceOf(inputs.query) : undefined;
    const request = { queries, matchCase, wholeWords, source };
    const found = search(corpus, { ...request, progress }, ctx.memo);
    const { table, rows: documentOf } = ctx.memo("lines", [corpus, request, width], () =>
      concordanceLines(corpus, found, width, progress),
    );

    const withHits = new Set(found.rows);
    const importedRows = settings.importedLines.map((line) => documentOf[line] ?? -1);
    const imported = importedRows.length > 0 ? selectionOf(corpus, importedRows) : undefined;
    const selection = settings.selectedFor === query ? (imported ?? settings.selection) : {};
    const rows = selectedRows(corpus, selection).filter((row) => withHits.has(row));
    const documents = found.rows.length;
    ctx.display({
      query,
      fromInput,
      lines: table.length,
      documents,
      selected: rows.length,
      imported,
    });
    return { ...selectionOutputs(corpus, rows), lines: query === "" ? undefined : table };
  },
});
