import { defineWidget, display, info, input, output, warning, z } from "@kumquat/core";
import { readTable, TableSignal } from "@kumquat/table";
import { chooseFile } from "../bundle/choose.js";
import { BundleSignal } from "../bundle/signal.js";

const DATA_FILE = /\.(csv|tsv|tab|xlsx?|ods|json|jsonl|ndjson|parquet|arrow|feather)(\.gz)?$/i;

/** Reads one file of a bundle as a table. */
export const bundleToTable = defineWidget({
  id: "bundle-to-table",
  name: "Bundle to Table",
  description: "Read one file of a bundle as a table.",
  keywords: ["csv", "json", "excel", "parse", "import"],
  priority: 40,
  view: "./bundle-to-table/view.js",
  size: { width: 640, height: 400 },
  inputs: { bundle: input(BundleSignal, { required: true }) },
  outputs: { data: output(TableSignal) },
  settings: z.object({
    file: z.string().default("").meta({ title: "File to read", kind: "data" }),
    encoding: z.string().default("").meta({ title: "Encoding", kind: "data" }),
  }),
  messages: { noted: info("{text}"), doubted: warning("{text}") },
  display: display<{ name: string; columns: { name: string; type: string; role: string }[] }>(),
  async run({ bundle }, { file, encoding }, ctx) {
    const name = chooseFile(bundle, file, DATA_FILE);
    const { table, notes } = await readTable(
      { name, bytes: bundle.bytes(name) },
      {
        encoding: encoding || undefined,
        signal: ctx.signal,
        onProgress: (share) => ctx.progress.set(100 * share),
      },
    );
    for (const [level, show] of [
      ["info", ctx.messages.noted],
      ["warning", ctx.messages.doubted],
    ] as const) {
      const texts = notes.filter((note) => note.level === level).map(({ text }) => text);
      show({ text: texts.join(" ") }, { shown: texts.length > 0 });
    }
    const columns = table.domain.variables.map(({ name, type, role }) => ({ name, type, role }));
    ctx.display({ name, columns });
    return { data: table };
  },
});
