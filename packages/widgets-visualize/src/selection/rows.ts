import { messageSet, warning, z, type Memo, type MessageHandles } from "@kumquat/core";
import { counted, rowSelection, rowsWhere, selectionMask, selectionOf } from "@kumquat/table";
import { selectionOutputs, sharedArray, updateSelection } from "@kumquat/table";
import type { RowSelection, SelectionMode, Table } from "@kumquat/table";

/** The settings of a widget that selects rows by their identity. */
export const rowSettings = {
  selection: rowSelection.meta({ title: "Selection", kind: "selection", control: "none" }),
  importedSelection: z
    .object({
      rows: z.array(z.int().min(0)),
      columns: z.array(z.string()),
      /** The numbers count only the rows that have a finite value in each of these columns. */
      axes: z.array(z.string()).optional(),
    })
    .nullable()
    .default(null)
    .meta({ title: "Row numbers selected in Orange", kind: "selection", control: "none" }),
};

export type RowSettings = z.output<z.ZodObject<typeof rowSettings>>;

export const rowMessages = messageSet({
  staleSelection: warning(
    "The saved selection belongs to other rows, so nothing is selected. Select again, or clear it.",
  ),
  importedSelection: warning(
    "Orange saved this selection as row numbers, which fit only the same file. " +
      "Check it, then press Keep Selection.",
  ),
  unusableSelection: warning(
    "Orange saved this selection as row numbers, which do not fit this data. Select again.",
  ),
});

export const subsetMessages = messageSet({
  foreignSubset: warning("Not in the data, and so not marked: {rows} of the subset."),
});

/** Orange's row numbers are trusted only on a table that is in its file's order, with its columns. */
function importedRows(data: Table, { importedSelection: imported }: RowSettings) {
  if (!imported) return undefined;
  const { numbers, sources } = data.rowIds;
  const inOrder = sources.length === 1 && (numbers?.every((number, row) => number === row) ?? true);
  const { rows, columns, axes = [] } = imported;
  const alike = columns.every((name) => data.domain.has(name));
  const plottable = axes.every((name) => (data.domain.find(name)?.type ?? "text") !== "text");
  if (!inOrder || !alike || !plottable) return undefined;
  const values = axes.map((name) => data.numbers(name));
  const drawn = rowsWhere(data.length, (row) => values.every((each) => Number.isFinite(each[row])));
  return rows.every((row) => row < drawn.length) ? rows.map((row) => drawn[row]) : undefined;
}

function effectiveSelection(data: Table, settings: RowSettings): RowSelection {
  const imported = importedRows(data, settings);
  return imported ? updateSelection(data, settings.selection, imported, "add") : settings.selection;
}

/** 1 for each selected row, or nothing if there is no selection. */
export function selectedMask(data: Table, settings: RowSettings, memo: Memo) {
  return memo("selected", [data, settings.selection, settings.importedSelection], () => {
    const selection = effectiveSelection(data, settings);
    return Object.keys(selection).length > 0 ? selectionMask(data, selection) : undefined;
  });
}

/** 1 for each row that is in the subset or was marked by hand, or nothing if there is neither. */
export function markedMask(
  data: Table,
  subset: Table | undefined,
  memo: Memo,
  marks: RowSelection = {},
) {
  return memo("marked", [data, subset, marks], () => {
    const own = Object.keys(marks).length > 0 ? selectionMask(data, marks) : undefined;
    if (!subset) return own?.includes(1) ? own : undefined;
    const mask = sharedArray(Uint8Array, data.length);
    const given = selectionMask(data, subset);
    for (let row = 0; row < mask.length; row++) mask[row] = given[row] | (own?.[row] ?? 0);
    return mask;
  });
}

export function reportSubset(
  data: Table,
  subset: Table | undefined,
  ctx: { memo: Memo; messages: MessageHandles<typeof subsetMessages> },
): void {
  if (!subset) return;
  const found = () => selectionMask(subset, data).reduce((sum, flag) => sum + flag, 0);
  const foreign = subset.length - ctx.memo("subset found", [data, subset], found);
  if (foreign > 0) ctx.messages.foreignSubset({ rows: counted(foreign, "row") });
}

/** The outputs for the saved selection. It says so when that does not fit the data. */
export function rowOutputs(
  data: Table,
  settings: RowSettings,
  ctx: { memo: Memo; messages: MessageHandles<typeof rowMessages> },
) {
  const mask = selectedMask(data, settings, ctx.memo);
  const rows = mask ? rowsWhere(data.length, (row) => mask[row]) : [];
  if (importedRows(data, settings)) ctx.messages.importedSelection();
  else if (settings.importedSelection) ctx.messages.unusableSelection();
  else if (mask && rows.length === 0 && data.length > 0) ctx.messages.staleSelection();
  return selectionOutputs(data, rows);
}

/** What a view sends along with what the user picked. */
export interface PickRequest {
  /** The view's settings, which may be newer than the last run's. */
  readonly before: RowSettings;
  readonly mode: SelectionMode;
}

export function afterPicking(data: Table, rows: ArrayLike<number>, { before, mode }: PickRequest) {
  if (mode === "replace") return selectionOf(data, rows);
  return updateSelection(data, effectiveSelection(data, before), rows, mode);
}
