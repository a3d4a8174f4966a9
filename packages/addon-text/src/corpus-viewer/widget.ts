import { defineWidget, display, output, warning, z, type QueryContext } from "@kumquat/core";
import {
  quotedNames,
  rowSelection,
  selectionMask,
  selectionOf,
  selectionOutputs,
} from "@kumquat/table";
import type { RowSelection, Table } from "@kumquat/table";
import { denseColumns, type Corpus, type OfferedColumn } from "../documents/corpus.js";
import { corpusInput, corpusMessages, incomingCorpus, receiveCorpus } from "../documents/input.js";
import { CorpusSignal } from "../documents/signal.js";
import { listDocuments, type PageRequest } from "../search/excerpts.js";
import { withinTime } from "../search/pattern-search.js";
import { importedPlaces, pickRows, type PickRequest } from "../search/picking.js";
import { foundDocuments, searchSettings, type Search } from "../search/search.js";
import { showDocument, shownColumns, type DocumentRequest } from "./document.js";
import { filterDocuments, searchedColumns, type FilterSettings } from "./filter.js";
import { fromOrange } from "./orange.js";

/** What Corpus Viewer has to show. */
export interface Overview {
  readonly columns: readonly OfferedColumn[];
  readonly searched: readonly string[];
  readonly shownByDefault: readonly string[];
  readonly total: number;
  /** Absent if the filter failed. */
  readonly found?: { readonly documents: number; readonly hits: number; readonly selected: number };
  /** What the setting `importedRows` comes to. */
  readonly imported?: RowSelection;
}

/** Answers a query about the documents that pass the filter. */
function answer<T>(
  { inputs, settings, memo }: QueryContext<{ corpus: Table }, FilterSettings>,
  read: (corpus: Corpus, found: Search) => T,
): T {
  const corpus = incomingCorpus(inputs.corpus, memo);
  const work = () => read(corpus, filterDocuments(corpus, settings, memo));
  return settings.pattern ? withinTime(work) : work();
}

/** Lists, filters and shows documents, and outputs those that are selected or that match. */
export const corpusViewer = defineWidget({
  id: "corpus-viewer",
  name: "Corpus Viewer",
  description: "Read, filter and select documents.",
  keywords: ["documents", "read", "browse", "filter", "regular expression", "text"],
  priority: 60,
  view: "./corpus-viewer/view.js",
  size: { width: 1040, height: 560 },
  replaces: ["orangecontrib.text.widgets.owcorpusviewer.OWCorpusViewer"],
  inputs: { corpus: corpusInput("Data") },
  outputs: {
    selected: output(CorpusSignal, {
      default: true,
      doc: "The selected documents that pass the filter.",
      replaces: ["Matching Docs", "matching_docs"],
    }),
    matching: output(CorpusSignal, { doc: "All documents that pass the filter." }),
    unselected: output(CorpusSignal, { replaces: ["Other Docs", "other_docs"] }),
    annotated: output(CorpusSignal, {
      doc: "All documents, with a column that marks the selected.",
      replaces: ["Corpus", "corpus"],
    }),
  },
  settings: z.object({
    filter: z.string().default("").meta({ title: "Filter", kind: "data" }),
    pattern: z.boolean().default(false).meta({ title: "Regular expression" }),
    ...searchSettings,
    searchIn: z.array(z.string()).default([]).meta({ title: "Search in", kind: "column" }),
    show: z.array(z.string()).default([]).meta({ title: "Show", kind: "column", viewOnly: true }),
    showTokens: z.boolean().default(false).meta({ title: "Show tokens", viewOnly: true }),
    selection: rowSelection,
    importedRows: importedPlaces,
  }),
  messages: {
    ...corpusMessages,
    missingColumns: warning("The corpus has no column {columns} to search in."),
  },
  display: display<Overview>(),
  queries: {
    documents: (request: PageRequest & { selection: RowSelection }, ctx) =>
      answer(ctx, (corpus, found) => {
        const mask = selectionMask(corpus, request.selection);
        const page = listDocuments(corpus, found, request);
        const entries = page.entries.map((entry) => ({
          ...entry,
          selected: mask[entry.row] === 1,
        }));
        return { ...page, entries };
      }),
    document: (request: DocumentRequest, ctx) =>
      answer(ctx, (corpus, found) =>
        showDocument(corpus, found, searchedColumns(corpus, ctx.settings.searchIn), request),
      ),
    pick: (pick: PickRequest, ctx) =>
      answer(ctx, (corpus, { rows }) => pickRows(corpus, rows, pick)),
  },
  fromOrange,
  run(inputs, settings, ctx) {
    const corpus = receiveCorpus(inputs.corpus, ctx);
    const missing = settings.searchIn.filter((name) => !corpus.domain.has(name));
    ctx.messages.missingColumns({ columns: quotedNames(missing) }, { shown: missing.length > 0 });
    const { importedRows } = settings;
    const overview: Overview = {
      columns: denseColumns(corpus),
      searched: searchedColumns(corpus, settings.searchIn),
      shownByDefault: shownColumns(corpus, []),
      total: corpus.length,
      imported: importedRows.length > 0 ? selectionOf(corpus, importedRows) : undefined,
    };
    ctx.display(overview);

    const progress = (share: number) => ctx.progress.set(100 * share);
    const { rows, total: hits } = filterDocuments(corpus, settings, ctx.memo, progress);
    const mask = selectionMask(corpus, overview.imported ?? settings.selection);
    const chosen = rows.filter((row) => mask[row]);
    ctx.display({ ...overview, found: { documents: rows.length, hits, selected: chosen.length } });

    return {
      ...selectionOutputs(corpus, chosen),
      matching: foundDocuments(corpus, rows),
      unselected: chosen.length === 0 ? corpus : corpus.except(chosen),
    };
  },
});
