import { defineWidget, display, output, z } from "@kumquat/core";
import { TableSignal, type Table } from "@kumquat/table";
import { gridPage, type GridRequest } from "@kumquat/ui/grid";
import { toCorpus, type Corpus } from "../documents/corpus.js";
import { corpusMessages, reportEmpty } from "../documents/input.js";
import { CorpusSignal } from "../documents/signal.js";
import { languageSetting } from "../language/setting.js";

import { listDocuments, type PageRequest } from "../search/excerpts.js";
import { everyDocument } from "../search/search.js";
import { readFolder } from "./folder.js";
import { folderMessages, reportFolder } from "./messages.js";
import { fromOrange } from "./orange.js";
import { documentsTable, skippedTable } from "./tables.js";

/** How many of each thing a folder held. */
export interface Tally {
  readonly documents: number;
  readonly categories: number;
  readonly skipped: number;
}

/** Makes a corpus from a folder of text and Markdown files. */
export const importDocuments = defineWidget({
  id: "import-documents",
  name: "Import Documents",
  description: "Make a corpus from a folder of text and Markdown files.",
  keywords: ["folder", "directory", "txt", "markdown", "load", "text"],
  priority: 20,
  view: "./import-documents/view.js",
  size: { width: 760, height: 480 },
  replaces: ["orangecontrib.text.widgets.owimportdocuments.OWImportDocuments"],
  outputs: {
    corpus: output(CorpusSignal, { default: true, replaces: ["Corpus", "data"] }),
    skipped: output(TableSignal, {
      doc: "The files that were not read, each with the reason.",
      replaces: ["Skipped documents", "skipped_documents"],
    }),
  },
  settings: z.object({
    path: z.string().default("").meta({ title: "Folder", kind: "path", picker: "folder" }),
    encoding: z.string().default("").meta({ title: "Encoding", kind: "data" }),
    language: languageSetting("Default (English)"),
  }),
  actions: { reload: "Reload" },
  messages: {
    ...corpusMessages,
    ...folderMessages,
  },
  display: display<Tally>(),
  queries: {
    documents(page: PageRequest, { recall }) {
      const corpus = recall<Corpus>("corpus");
      return corpus && listDocuments(corpus, everyDocument(corpus), page);
    },
    skipped: (request: GridRequest, { recall, memo }) => {
      const table = recall<Table>("skipped");
      return table && gridPage(table, request, { memo });
    },
  },
  fromOrange,
  async run(_inputs, { path, encoding, language }, ctx) {
    if (path === "") return;
    const folder = ctx.paths.locate(path) ?? ctx.paths.resolve(path);
    ctx.dependsOn(folder);
    const { documents, skipped } = await readFolder(folder, {
      encoding: encoding || undefined,
      progress: (share) => ctx.progress.set(100 * share),
    });
    const options = { text: ["content"], title: "name", language: language || undefined };
    const corpus = toCorpus(documentsTable(documents), options);
    const left = skippedTable(skipped);
    // For the queries. A table is a dependency by identity, so these are always stored anew.
    ctx.memo("corpus", [corpus], () => corpus);
    ctx.memo("skipped", [left], () => left);
    const categories = corpus.domain.target?.values.length ?? 0;
    ctx.display({ documents: corpus.length, categories, skipped: left.length });

    reportFolder({ documents, skipped }, ctx.messages, encoding === "");
    if (corpus.length === 0) return ctx.messages.noFiles({ folder });
    reportEmpty(corpus, ctx.messages);
    return { corpus, skipped: left.length > 0 ? left : undefined };
  },
});
