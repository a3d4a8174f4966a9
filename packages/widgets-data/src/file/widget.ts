import { randomUUID } from "node:crypto";
import { defineWidget, display, error, output, UserError } from "@kumquat/core";
import type { RunContext } from "@kumquat/core";
import { listFormats, readTable, TableSignal } from "@kumquat/table";
import type { DataFile, Guesses, Note } from "@kumquat/table";
import { byName, summarize, type ColumnSummary } from "./columns.js";
import { dataAddress, download, isUrl } from "./download.js";
import { fromOrange } from "./orange.js";
import { loadSample, SAMPLES } from "./samples.js";
import { EXTENSIONS, settings, type Settings } from "./settings.js";

/** What the view shows of the last reading. */
export interface Reading {
  readonly formats: readonly { id: string; name: string; extensions: readonly string[] }[];
  readonly problem?: "not found" | "unreadable";
  readonly sheets?: readonly string[];
  readonly guesses?: Guesses;
  readonly notes?: readonly string[];
  /** The settings of the columns, all by name. */
  readonly columns?: Settings["columns"];
}

/** A download is kept while only the way of reading it changes. */
function fetchOnce(
  path: string,
  ctx: Pick<RunContext, "memo" | "action" | "signal" | "progress">,
): Promise<DataFile> {
  const address = dataAddress(path);
  if (ctx.action === "reload") ctx.memo("download", [randomUUID()], () => null);
  const progress = (share: number) => ctx.progress.set(100 * share);
  return ctx.memo("download", [address], () => download(address, { signal: ctx.signal, progress }));
}

/** Reads a table from a file, a URL or a built-in sample. */
export const file = defineWidget({
  id: "file",
  name: "File",
  description: "Read a table from a file, a URL or a built-in sample.",
  keywords: ["open", "load", "import", "csv", "excel", "parquet", "json", "url", "datasets"],
  priority: 10,
  view: "./file/view.js",
  size: { width: 920, height: 610 },
  opens: EXTENSIONS,
  replaces: [
    "Orange.widgets.data.owfile.OWFile",
    "Orange.widgets.data.owcsvimport.OWCSVFileImport",
    "Orange.widgets.data.owdatasets.OWDataSets",
    "orangecontrib.prototypes.widgets.owdatasets.OWDataSets",
  ],
  outputs: { data: output(TableSignal, { replaces: ["Data"] }) },
  settings,
  messages: {
    notFound: error("There is no file {path}. If it has moved, locate it in this widget."),
  },
  actions: { reload: "Reload" },
  display: display<Reading>(),
  queries: {
    columns({ filter, count }: { filter: string; count: number }, ctx) {
      const all = ctx.recall<ColumnSummary[]>("columns") ?? [];
      const matching = all.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()));
      return { total: matching.length, columns: matching.slice(0, count) };
    },
  },
  unsafe({ path }) {
    // Windows reaches out to the host in a path such as \\host\share.
    return isUrl(path) || /^[\\/]{2}[^\\/]/.test(path) ? [{ kind: "url", url: path }] : [];
  },
  fromOrange,
  async run(_inputs, { path, sample, columns: given, ...guesses }, ctx) {
    const formats = (ctx.interactive ? await listFormats() : []).flatMap(
      ({ id, name, extensions, read }) => (read ? { id, name, extensions } : []),
    );
    ctx.display({ formats });
    let source: string | DataFile | undefined;
    if (isUrl(path)) {
      source = await fetchOnce(path, ctx);
    } else if (path) {
      source = ctx.paths.locate(path);
      ctx.dependsOn(source ?? path);
      if (!source) {
        ctx.display({ formats, problem: "not found" });
        return ctx.messages.notFound({ path });
      }
    } else if (sample) {
      source = await loadSample(sample);
    } else {
      return;
    }

    const progress = (share: number) => ctx.progress.set(100 * share);
    const options = { ...(path && guesses), signal: ctx.signal, progress };
    try {
      const columns = await byName(source, options, given);
      const result = await readTable(source, { ...options, columns });
      const textsOf = (level: Note["level"]) =>
        result.notes.flatMap((note) => (note.level === level ? note.text : []));
      ctx.warning(textsOf("warning").join("\n"));
      if (ctx.interactive) {
        const summaries = summarize(result, columns);
        ctx.memo("columns", [summaries], () => summaries);
        const notes = !path && sample ? [SAMPLES[sample].credit] : textsOf("info");
        ctx.display({ formats, sheets: result.sheets, guesses: result.guesses, notes, columns });
      } else if (path) {
        ctx.info(textsOf("info").join("\n"));
      }
      return { data: result.table };
    } catch (failure) {
      const { sheets } = failure as Pick<Reading, "sheets">;
      if (UserError.is(failure)) ctx.display({ formats, problem: "unreadable", sheets });
      throw failure;
    }
  },
});
