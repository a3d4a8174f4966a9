import { messageSet, warning, z, type MessageHandles } from "@kumquat/core";
import { rowSelection, selectedRows, selectionMask, updateSelection } from "@kumquat/table";
import type { SelectionMode, Table } from "@kumquat/table";

/** Items selected by their identity, or by the numbers that an Orange workflow gave. */
export const selectionSettings = {
  selection: rowSelection,
  importedRows: z.array(z.int().min(0)).default([]).meta({ kind: "selection" }),
};

export type Selected = z.output<z.ZodObject<typeof selectionSettings>>;

export const selectionMessages = messageSet({
  staleSelection: warning(
    "The saved selection does not fit this data, so nothing is selected. Select again, or clear it.",
  ),
  importedSelection: warning(
    "Orange saved this selection as row numbers, which fit only the same file. " +
      "Check it, then press Keep Selection.",
  ),
});

export const subsetMessages = messageSet({
  foreignSubset: warning("Not in the data, and so not marked: {count} of the subset's rows."),
});

function importFits({ rowIds, length }: Table, { importedRows }: Selected): boolean {
  const untouched = rowIds.sources.length === 1 && !rowIds.numbers?.some((id, row) => id !== row);
  return untouched && importedRows.length > 0 && importedRows.every((row) => row < length);
}

const resolve = (items: Table, saved: Selected) =>
  updateSelection(
    items,
    saved.selection,
    importFits(items, saved) ? saved.importedRows : [],
    "add",
  );

export const selectedFlags = (items: Table, saved: Selected): Uint8Array =>
  selectionMask(items, resolve(items, saved));

/** The selected items. It says so when a saved selection does not fit them. */
export function selectedItems(
  items: Table,
  saved: Selected,
  messages: MessageHandles<typeof selectionMessages>,
): Int32Array {
  const rows = selectedRows(items, resolve(items, saved));
  const wanted = saved.importedRows.length + Object.keys(saved.selection).length > 0;
  if (importFits(items, saved)) messages.importedSelection();
  else if (wanted && rows.length === 0) messages.staleSelection();
  return rows;
}

/** The settings after the user has picked some items. */
export function picked(
  items: Table,
  before: Selected,
  rows: ArrayLike<number>,
  mode: SelectionMode,
): Selected {
  const selection = updateSelection(items, resolve(items, before), rows, mode);
  return { selection, importedRows: [] };
}

export function reportSubset(
  items: Table,
  subset: Table | undefined,
  messages: MessageHandles<typeof subsetMessages>,
): void {
  const count = subset ? selectionMask(subset, items).filter((found) => !found).length : 0;
  if (count > 0) messages.foreignSubset({ count: count.toLocaleString("en-US") });
}
