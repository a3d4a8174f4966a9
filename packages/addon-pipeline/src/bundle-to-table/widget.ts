import { defineWidget, display, info, input, output, warning } from "@kumquat/core";
import { listFormats, readTable, TableSignal, type Guesses, type Variable } from "@kumquat/table";
import { chooseFile } from "../bundle/choose.js";
import { BundleSignal } from "../bundle/signal.js";
import { settings } from "./settings.js";

/** What the window shows of a read. After a failure, it has what is needed to choose better. */
export interface Reading {
  readonly name: string;
  readonly formats: readonly { readonly value: string; readonly label: string }[];
  readonly sheets: readonly string[];
  readonly guesses: Guesses;
  readonly columns: readonly Pick<Variable, "name" | "type" | "role">[];
}

/** Reads one file of a bundle as a table. */
export const bundleToTable = defineWidget({
  id: "bundle-to-table",
  name: "Bundle to Table",
  description: "Read one file of a bundle as a table.",
  keywords: ["csv", "json", "excel", "parse", "import"],
  priority: 40,
  view: "./bundle-to-table/view.js",
  size: { width: 760, height: 640 },
  inputs: { bundle: input(BundleSignal, { required: true }) },
  outputs: { data: output(TableSignal) },
  settings,
  messages: { noted: info("{text}"), doubted: warning("{text}") },
  display: display<Reading>(),
  async run({ bundle }, { file, ...options }, ctx) {
    const readers = (await listFormats()).filter(({ read }) => read);
    // A text file beside the data is more often a read-me than a table.
    const ends = readers.flatMap(({ extensions }) => extensions).filter((end) => end !== ".txt");
    const isData = (each: string) =>
      ends.some((end) => each.toLowerCase().replace(/\.gz$/, "").endsWith(end));
    const name = chooseFile(bundle, file, isData);
    const formats = readers.map(({ id, name: label }) => ({ value: id, label }));

    const progress = (share: number) => ctx.progress.set(100 * share);
    const { table, notes, guesses, sheets, columns } = await readTable(
      { name, bytes: bundle.bytes(name) },
      { ...options, signal: ctx.signal, progress },
    ).catch((error: { sheets?: string[] }) => {
      ctx.display({ name, formats, sheets: error.sheets ?? [], guesses: {}, columns: [] });
      throw error;
    });

    const said = (level: string) =>
      notes.flatMap((note) => (note.level === level ? note.text : [])).join(" ");
    ctx.messages.noted({ text: said("info") }, { shown: said("info") !== "" });
    ctx.messages.doubted({ text: said("warning") }, { shown: said("warning") !== "" });
    const found = columns.map(({ name, type, role }) => ({ name, type, role }));
    ctx.display({ name, formats, sheets, guesses, columns: found });
    return { data: table };
  },
});
