import { defineWidget, output, z } from "@kumquat/core";
import { readTable, TableSignal } from "@kumquat/table";
import { loadSample } from "./samples.js";

/** Reads a table from a file or a built-in sample. */
export const file = defineWidget({
  id: "file",
  name: "File",
  description: "Read a table from a file or a built-in sample.",
  priority: 10,
  opens: [".csv", ".tsv", ".tab"],
  outputs: { data: output(TableSignal, { replaces: ["Data"] }) },
  settings: z.object({
    path: z.string().default("").meta({ title: "File", kind: "path" }),
    sample: z
      .enum(["", "iris", "penguins", "cars", "weather"])
      .default("")
      .meta({ title: "Sample", kind: "data" }),
  }),
  async run(_inputs, { path, sample }, ctx) {
    if (!path) return { data: sample ? await loadSample(sample) : undefined };
    const found = ctx.paths.locate(path) ?? ctx.paths.resolve(path);
    ctx.dependsOn(found);
    return { data: (await readTable(found)).table };
  },
});
