import {
  defineWidget,
  display,
  error,
  info,
  input,
  output,
  UserError,
  warning,
  z,
} from "@kumquat/core";
import { quotedNames, readTable, TableSignal } from "@kumquat/table";
import { dataOf, denseColumns, isDoubtful, toCorpus } from "../documents/corpus.js";
import type { Corpus, CorpusInfo, OfferedColumn } from "../documents/corpus.js";
import { corpusMessages, reportEmpty } from "../documents/input.js";
import { CorpusSignal } from "../documents/signal.js";
import { languageSetting } from "../language/setting.js";
import { listDocuments, type PageRequest } from "../search/excerpts.js";
import { everyDocument } from "../search/search.js";
import { fromOrange } from "./orange.js";
import { sampleTable } from "./sample.js";

/** What the Corpus widget has read. */
export interface Loaded {
  readonly source: "input" | "file" | "sample";
  readonly columns: readonly OfferedColumn[];
  /** The choices in effect, unless they failed. */
  readonly chosen?: CorpusInfo;
}

/** The reader's advice may name an option that only File has. */
function pointToFile(cause: unknown): never {
  if (!UserError.is(cause)) throw cause;
  throw new UserError(`${cause.message} For more ways to read it, use File and link that here.`);
}

/** Makes a corpus from an incoming table, or else a file, or else the built-in sample. */
export const corpus = defineWidget({
  id: "corpus",
  name: "Corpus",
  description: "Make a corpus from a file or a table, and choose its text.",
  keywords: ["text", "documents", "load", "file", "sample"],
  priority: 10,
  view: "./corpus/view.js",
  size: { width: 800, height: 560 },
  replaces: [
    "orangecontrib.text.widgets.owcorpus.OWCorpus",
    "orangecontrib.text.widgets.owloadcorpus.OWLoadCorpus",
  ],
  inputs: {
    data: input(TableSignal, { doc: "Used instead of the file.", replaces: ["Data", "data"] }),
  },
  outputs: { corpus: output(CorpusSignal, { replaces: ["Corpus", "corpus"] }) },
  settings: z.object({
    path: z.string().default("").meta({ title: "File", kind: "path" }),
    encoding: z.string().default("").meta({ title: "Encoding", kind: "data" }),
    sample: z.enum(["", "notes"]).default("").meta({ title: "Sample", kind: "data" }),
    text: z.array(z.string()).default([]).meta({ title: "Text columns", kind: "column" }),
    title: z.string().default("").meta({ title: "Title column", kind: "column" }),
    language: languageSetting("Automatic"),
  }),
  messages: {
    ...corpusMessages,
    doubtfulText: info("The text is taken from {columns}. If it is elsewhere, choose that column."),
    noText: error("The data has no column {columns}. Choose other text columns."),
    noTitle: warning('The data has no column "{column}" to take the titles from.'),
    madeUp: info("This sample is made up. A language model wrote and labelled it."),
  },
  display: display<Loaded>(),
  queries: {
    documents(page: PageRequest, { recall }) {
      const made = recall<Corpus>("corpus");
      return made && listDocuments(made, everyDocument(made), page);
    },
  },
  fromOrange,
  async run({ data }, settings, ctx) {
    const { path, sample, text } = settings;
    let table = data;
    if (!table && path) {
      const found = ctx.paths.locate(path) ?? ctx.paths.resolve(path);
      const encoding = settings.encoding || undefined;
      const progress = (share: number) => ctx.progress.set(100 * share);
      const read = await ctx.memo("file", [found, ctx.dependsOn(found), encoding], () =>
        readTable(found, { encoding, progress, signal: ctx.signal }).catch(pointToFile),
      );
      for (const level of ["info", "warning"] as const) {
        ctx[level](read.notes.flatMap((note) => (note.level === level ? note.text : [])).join(" "));
      }
      table = read.table;
    } else if (!table && sample) {
      table = ctx.memo("sample", [], sampleTable);
      ctx.messages.madeUp();
    }
    if (!table) return;

    const { domain } = table;
    const columns = denseColumns(table);
    const loaded: Loaded = { source: data ? "input" : path ? "file" : "sample", columns };
    ctx.display(loaded);
    const missing = text.filter((name) => !domain.has(name));
    if (missing.length > 0) return ctx.messages.noText({ columns: quotedNames(missing) });
    const title = domain.find(settings.title)?.name;
    ctx.messages.noTitle({ column: settings.title }, { shown: !title && settings.title !== "" });

    const options = { text, title, language: settings.language || undefined };
    const made = ctx.memo("corpus", [table, options], () => toCorpus(table, options));
    const { preprocessing, ...chosen } = dataOf(made);
    ctx.display({ ...loaded, chosen });
    const shown = text.length === 0 && isDoubtful(table, chosen);
    ctx.messages.doubtfulText({ columns: quotedNames(chosen.text) }, { shown });
    reportEmpty(made, ctx.messages);
    return { corpus: made };
  },
});
