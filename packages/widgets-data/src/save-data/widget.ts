import { defineWidget, display, info, input, z } from "@kumquat/core";
import { listFormats, TableSignal, writeTable } from "@kumquat/table";
import { fromOrange } from "./orange.js";

/** Writes a table to a file. */
export const saveData = defineWidget({
  id: "save-data",
  name: "Save Data",
  description: "Write a table to a file.",
  keywords: ["export", "write", "csv", "excel", "parquet", "json"],
  priority: 90,
  view: "./save-data/view.js",
  size: { width: 480, height: 430 },
  replaces: ["Orange.widgets.data.owsave.OWSave"],
  inputs: { data: input(TableSignal, { required: true, replaces: ["Data"] }) },
  settings: z.object({
    path: z.string().default("").meta({ title: "File", kind: "path", picker: "save" }),
    autoSave: z
      .boolean()
      .default(false)
      .meta({ title: "Save whenever the data changes", kind: "data" }),
    escapeFormulas: z.boolean().default(true).meta({ title: "Escape formulas", kind: "data" }),
    typeRows: z.boolean().default(false).meta({ title: "Add rows of types and roles" }),
  }),
  messages: {
    noPath: info("Nothing is saved until you choose a file."),
    unsaved: info("Not saved yet. Press Save."),
    saved: info("Saved {rows} to {path}."),
  },
  actions: { save: "Save" },
  display: display<{ extensions: string[] }>(),
  unsafe: ({ path }) => (path ? [{ kind: "write", path }] : []),
  fromOrange,
  async run({ data }, { path, autoSave, escapeFormulas, typeRows }, ctx) {
    if (ctx.interactive) {
      const formats = await listFormats();
      ctx.display({
        extensions: formats.flatMap(({ write, extensions }) => (write ? extensions[0] : [])),
      });
    }
    if (!path) return ctx.messages.noPath();
    // Without a view there is no button, and the one run saves.
    if (ctx.interactive && !autoSave && ctx.action !== "save") return ctx.messages.unsaved();
    await writeTable(data, ctx.paths.resolve(path), {
      // Left open, it is on for what spreadsheets open, and off for Orange's format.
      escapeFormulas: escapeFormulas ? undefined : false,
      typeRows,
      signal: ctx.signal,
      progress: (share) => ctx.progress.set(100 * share),
    });
    const rows = `${data.length.toLocaleString("en-US")} ${data.length === 1 ? "row" : "rows"}`;
    ctx.messages.saved({ rows, path });
  },
});
