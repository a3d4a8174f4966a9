import { defineWidget, display, input, output, warning, z } from "@kumquat/core";
import { TableSignal, type Table } from "@kumquat/table";
import { histogramOf, MOST_GROUPS } from "./histogram.js";
import { fromOrange } from "./orange.js";
import { statisticsOf, statisticsTable, type Statistics } from "./statistics.js";

const settings = z.object({
  columns: z.array(z.string()).default([]).meta({ title: "Selected columns", kind: "column" }),
  color: z
    .string()
    .default("")
    .meta({ title: "Colour", kind: "column", types: ["categorical"] }),
  sort: z
    .array(z.object({ column: z.string(), descending: z.boolean().default(false) }))
    .default([])
    .meta({ title: "Sort by", viewOnly: true }),
});

interface Overview {
  readonly rows: number;
  readonly sparse: number;
  readonly legend?: { name: string; values: readonly string[]; colors: readonly string[] };
}

/** The column that splits the bars: the chosen one, or else the target. */
function colorColumn({ domain }: Table, name: string) {
  const variable = name === "" ? domain.target : domain.find(name);
  const fits = variable?.type === "categorical" && variable.values.length <= MOST_GROUPS;
  return fits ? variable : undefined;
}

/** Summarizes each column, and outputs the summary and the columns that are selected in it. */
export const columnStatistics = defineWidget({
  id: "column-statistics",
  name: "Column Statistics",
  description: "See each column's distribution, centre, spread and missing values.",
  keywords: ["feature statistics", "data info", "summary", "describe", "profile", "missing"],
  priority: 30,
  view: "./column-statistics/view.js",
  size: { width: 1100, height: 520 },
  replaces: [
    "Orange.widgets.data.owfeaturestatistics.OWFeatureStatistics",
    "Orange.widgets.data.owdatainfo.OWDataInfo",
  ],
  inputs: { data: input(TableSignal, { required: true, replaces: ["Data"] }) },
  outputs: {
    selected: output(TableSignal, {
      name: "Reduced Data",
      doc: "The data with only the selected columns.",
      default: true,
      dynamic: true,
      replaces: ["Reduced Data", "reduced_data"],
    }),
    statistics: output(TableSignal, { doc: "A row for each column.", replaces: ["Statistics"] }),
  },
  settings,
  messages: {
    noColumn: warning('The data has no column "{column}", which is selected.'),
    noColor: warning(
      'Cannot colour by "{column}". Choose a categorical column with at most {most} values.',
    ),
    infinite: warning("Infinite values are left out of the statistics: {count} in all."),
  },
  display: display<Overview>(),
  fromOrange,
  queries: {
    statistics: (_: unknown, { recall }) => recall<Statistics[]>("statistics"),
    histogram({ column }: { column: string }, { inputs: { data }, settings, recall, memo }) {
      const statistics = recall<Statistics[]>("statistics")?.find(({ name }) => name === column);
      const by = colorColumn(data, settings.color)?.name;
      const compute = () => statistics && histogramOf(data, statistics, by);
      // Selecting a column reruns the widget, and a long table is not to be counted again for that.
      return data.length > 50_000 ? memo(`bars of ${column}`, [data, by], compute) : compute();
    },
  },
  run({ data }, { columns, color }, ctx) {
    const { variables } = data.domain;
    const statistics = ctx.memo("statistics", [data], () =>
      ctx.progress(variables.length, (bar) =>
        variables.map((variable) => {
          bar.advance();
          return statisticsOf(data, variable);
        }),
      ),
    );
    const count = statistics.reduce((sum, { infinite }) => sum + infinite, 0);
    ctx.messages.infinite({ count }, { shown: count > 0 });
    const by = colorColumn(data, color);
    ctx.messages.noColor({ column: color, most: MOST_GROUPS }, { shown: color !== "" && !by });
    const lost = columns.find((name) => !data.domain.has(name));
    if (lost !== undefined) ctx.messages.noColumn({ column: lost });

    ctx.display({
      rows: data.length,
      sparse: variables.filter(({ name }) => data.isSparse(name)).length,
      legend: by && { name: by.name, values: by.values, colors: by.colors },
    });
    const chosen = new Set(columns);
    const kept = data.domain.names.filter((name) => chosen.has(name));
    return {
      selected: kept.length > 0 ? data.select(kept) : undefined,
      statistics: ctx.memo("table", [statistics], () => statisticsTable(statistics)),
    };
  },
});
