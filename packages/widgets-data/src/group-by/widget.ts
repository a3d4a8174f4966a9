import { defineWidget, error, info, input, output, warning, z } from "@kumquat/core";
import { aggregateRows, matchingRows, TableSignal } from "@kumquat/table";
import { report } from "../editors/names.js";
import { ALL, applies, chosenAggregates, labelOf } from "./aggregates.js";
import { fromOrange } from "./orange.js";

const aggregation = z.object({
  column: z.string().meta({ kind: "column" }),
  functions: z.array(z.enum(ALL)),
});

/** Sums up the rows that share values. */
export const groupBy = defineWidget({
  id: "group-by",
  name: "Group By",
  description: "Sum up the rows that share values, with means, counts and more.",
  keywords: ["aggregate", "summarize", "total", "average", "count", "pivot"],
  priority: 60,
  view: "./group-by/view.js",
  size: { width: 820, height: 600 },
  replaces: ["Orange.widgets.data.owgroupby.OWGroupBy"],
  inputs: { data: input(TableSignal, { required: true, replaces: ["Data"] }) },
  outputs: { data: output(TableSignal, { doc: "A row for each group.", replaces: ["Data"] }) },
  settings: z.object({
    by: z.array(z.string()).default([]).meta({ title: "Group by", kind: "column" }),
    aggregations: z.array(aggregation).default([]).meta({ title: "Aggregates", kind: "data" }),
    summarizeOthers: z
      .boolean()
      .default(true)
      .meta({ title: "Give other columns their mean or mode" }),
    count: z.boolean().default(true).meta({ title: "Count each group's rows" }),
    skipMissing: z
      .boolean()
      .default(false)
      .meta({ title: "Leave out rows with no value to group by" }),
  }),
  messages: {
    missingKeys: error("The data lacks {names} to group by. Restore it, or untick it."),
    missingColumns: warning("The data lacks {names}. Those aggregates are kept, but not applied."),
    unsuited: warning("These do not suit the column's type, and are left out: {names}."),
    oneGroup: info("All rows make one group. Choose columns to group by."),
    skipped: info("Rows left out for having no value to group by: {count}."),
  },
  fromOrange,
  run({ data }, settings, ctx) {
    const { by, count } = settings;
    const lacks = (name: string) => !data.domain.has(name);
    if (by.some(lacks)) return report(ctx.messages.missingKeys, by.filter(lacks));
    const asked = settings.aggregations.filter(({ functions }) => functions.length > 0);
    report(ctx.messages.missingColumns, asked.map(({ column }) => column).filter(lacks));
    ctx.messages.oneGroup({}, { shown: by.length === 0 });

    const chosen = chosenAggregates(settings);
    const unsuited: string[] = [];
    const aggregations = data.domain.variables.flatMap((variable) => {
      const { name, type } = variable;
      const wanted = chosen(variable);
      for (const each of wanted)
        if (!applies(each, type)) unsuited.push(`${name} - ${labelOf(each)}`);
      const functions = wanted.filter((each) => applies(each, type));
      return functions.length > 0 ? { column: name, functions } : [];
    });
    report(ctx.messages.unsuited, unsuited);

    const defined = by.map((column) => ({ column, operator: "defined" as const }));
    const rows = settings.skipMissing ? matchingRows(data, defined) : undefined;
    const table = rows && rows.length < data.length ? data.take(rows) : data;
    const skipped = data.length - table.length;
    ctx.messages.skipped({ count: skipped.toLocaleString("en-US") }, { shown: skipped > 0 });
    const progress = (share: number) => ctx.progress.set(100 * share);
    return { data: aggregateRows(table, { by, aggregations, count, progress }) };
  },
});
