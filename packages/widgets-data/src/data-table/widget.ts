import { defineWidget, display, info, input, output, warning, z } from "@kumquat/core";
import type { InputEntry } from "@kumquat/core";
import { rowSelection, rowsWhere, selectionMask, selectionOf } from "@kumquat/table";
import { selectionOutputs, TableSignal, type RowSelection, type Table } from "@kumquat/table";
import { gridOrder, gridPage, type GridRequest } from "@kumquat/ui/grid";
import { fromOrange } from "./orange.js";

const settings = z.object({
  tab: z.int().min(0).default(0).meta({ title: "Shown input, from 0", kind: "data" }),
  sort: z
    .array(z.object({ column: z.string(), descending: z.boolean().default(false) }))
    .default([])
    .meta({ title: "Sort by", kind: "data" }),
  selection: rowSelection.meta({ title: "Selected rows", kind: "selection", control: "none" }),
  importedRows: z
    .array(z.int().min(0))
    .default([])
    .meta({ title: "Rows that were selected in Orange, from 0", kind: "selection" }),
  allIfNone: z.boolean().default(false).meta({ title: "Output all rows while none is selected" }),
  rolesFirst: z.boolean().default(true).meta({ title: "Targets and metas first", viewOnly: true }),
  bars: z.boolean().default(false).meta({ title: "Bars under numbers", viewOnly: true }),
});

interface Shown {
  readonly titles: readonly string[];
  readonly tab: number;
  readonly rows: number;
  readonly columns: number;
  readonly selected: number;
  /** What `importedRows` stands for in this data. */
  readonly imported?: RowSelection;
}

const tabIn = (tables: readonly InputEntry<Table>[], tab: number) =>
  Math.min(tab, tables.length - 1);

const importedIn = (table: Table, rows: readonly number[]) =>
  rows.length > 0 && rows.every((row) => row < table.length) ? selectionOf(table, rows) : undefined;

/** Shows tables as a spreadsheet, and outputs the rows that are selected there. */
export const dataTable = defineWidget({
  id: "data-table",
  name: "Data Table",
  description: "View data as a spreadsheet, sort it and select rows.",
  keywords: ["spreadsheet", "grid", "view", "rows", "sort"],
  priority: 20,
  view: "./data-table/view.js",
  size: { width: 860, height: 520 },
  replaces: [
    "Orange.widgets.data.owtable.OWTable",
    "Orange.widgets.data.owtable.OWDataTable",
    "Orange.widgets.obsolete.owtable.OWDataTable",
  ],
  inputs: {
    data: input(TableSignal, { multiple: true, required: true, default: true, replaces: ["Data"] }),
    subset: input(TableSignal, {
      name: "Data Subset",
      doc: "Its rows are marked with a dot.",
      explicit: true,
      replaces: ["Data Subset", "data_subset"],
    }),
  },
  outputs: {
    selected: output(TableSignal, {
      name: "Selected Data",
      doc: "The selected rows, in the order shown.",
      default: true,
      dynamic: true,
      replaces: ["Selected Data", "selected_data"],
    }),
    annotated: output(TableSignal, {
      name: "Data",
      doc: 'All rows, with a "Selected" column.',
      dynamic: true,
      replaces: ["Data", "annotated_data", "Annotated Data", "Flagged Data"],
    }),
  },
  settings,
  messages: {
    noSortColumn: warning('The data has no column "{column}" to sort by.'),
    noTab: warning("Input {wanted} has no data, so input {shown} is shown instead."),
    byNumber: warning(
      "Orange saved this selection as row numbers, which fit only the same rows. " +
        "Check it, then press Keep Selection.",
    ),
    otherData: info("The saved selection is of other data, so no rows are selected."),
  },
  display: display<Shown>(),
  fromOrange,
  queries: {
    page(request: GridRequest & { rolesFirst?: boolean }, { inputs, settings, memo }) {
      const { data, subset } = inputs;
      const table = data[tabIn(data, settings.tab)].value;
      const { targets, metas, features } = table.domain;
      const byRole = [...targets, ...metas, ...features].map(({ name }) => name);
      const allOf = (rows: Table) =>
        selectionOf(
          rows,
          rowsWhere(rows.length, () => true),
        );
      return gridPage(table, request, {
        memo,
        selection: importedIn(table, settings.importedRows) ?? settings.selection,
        marked: subset && memo("marked", [subset], () => allOf(subset)),
        columns: request.rolesFirst ? byRole : undefined,
      });
    },
  },
  run({ data }, { tab: wanted, sort, selection, importedRows, allIfNone }, ctx) {
    const tab = tabIn(data, wanted);
    const table = data[tab].value;
    ctx.messages.noTab({ wanted: wanted + 1, shown: tab + 1 }, { shown: tab !== wanted });
    const lost = sort.find(({ column }) => !table.domain.has(column));
    if (lost) ctx.messages.noSortColumn({ column: lost.column });

    const imported = importedIn(table, importedRows);
    const mask = selectionMask(table, imported ?? selection);
    const order = gridOrder(table, sort, ctx.memo);
    const rows = order?.filter((row) => mask[row]) ?? rowsWhere(table.length, (row) => mask[row]);
    if (imported) ctx.messages.byNumber();
    else if (rows.length === 0 && Object.keys(selection).length + importedRows.length > 0)
      ctx.messages.otherData();

    const titles = data.map(({ title }) => title);
    const size = { rows: table.length, columns: table.domain.variables.length };
    ctx.display({ titles, tab, ...size, selected: rows.length, imported });
    const outputs = selectionOutputs(table, rows);
    if (rows.length > 0 || !allIfNone) return outputs;
    return { ...outputs, selected: order ? table.take(order) : table };
  },
});
