import { defineWidget, input, output, warning, z } from "@kumquat/core";
import { TableSignal } from "@kumquat/table";

// Without a view, Kumquat draws a form from the settings.
export const firstRows = defineWidget({
  id: "first-rows",
  name: "First Rows",
  description: "Keep the first rows of a table.",
  inputs: { data: input(TableSignal, { required: true }) },
  outputs: { head: output(TableSignal) },
  settings: z.object({ count: z.int().min(1).default(10).meta({ title: "Number of rows" }) }),
  messages: { tooFew: warning("The table has only {rows} rows.") },
  run({ data }, { count }, ctx) {
    ctx.messages.tooFew({ rows: data.length }, { shown: data.length < count });
    return { head: data.slice(0, count) };
  },
});
