import { defineWidget, display, error, input, output, z } from "@kumquat/core";
import { TableSignal } from "@kumquat/table";

export const rowPicker = defineWidget({
  id: "row-picker",
  name: "Row Picker",
  description: "Step through a table, and output one row.",
  view: "./row-picker/view.js",
  size: { width: 520, height: 340 },
  inputs: { data: input(TableSignal, { required: true }) },
  outputs: { row: output(TableSignal) },
  settings: z.object({ row: z.int().min(1).default(1).meta({ kind: "data" }) }),
  messages: { noSuchRow: error("There is no row {row}. Choose an earlier one.") },
  // What the view shows. Anything large would go through `queries` instead.
  display: display<{ rows: number; cells: [name: string, value: string][] }>(),
  run({ data }, { row }, ctx) {
    const names = row <= data.length ? data.domain.names.slice(0, 100) : [];
    ctx.display({
      rows: data.length,
      cells: names.map((name) => [name, data.format(row - 1, name)]),
    });
    if (row > data.length) return ctx.messages.noSuchRow({ row });
    return { row: data.slice(row - 1, row) };
  },
});
