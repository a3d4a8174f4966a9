import { z } from "@kumquat/core";
import { updateSelection, type RowSelection, type SelectionMode, type Table } from "@kumquat/table";

/** The entries of a list that the user has picked, up to but not including `to`. */
export interface Range {
  readonly from: number;
  readonly to: number;
  readonly mode: SelectionMode;
}

export interface PickRequest<Selection = RowSelection> extends Range {
  readonly before: Selection;
}

/** The selection after a pick in a list whose entries stand for `rows`. */
export const pickRows = (table: Table, rows: Int32Array, pick: PickRequest): RowSelection =>
  updateSelection(table, pick.before, rows.subarray(pick.from, pick.to), pick.mode);

/** A selection by position, as Orange stores it. It applies until the user selects anew. */
export const importedPlaces = z
  .array(z.int().min(0))
  .default([])
  .meta({ title: "Selection from Orange", kind: "selection", control: "none" });
