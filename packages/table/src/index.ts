export type { Cell, CellInput, Column } from "./columns/column.js";
export { sparseColumns, sparseEntries } from "./columns/sparse.js";
export { isSparse, sharedArray } from "./columns/storage.js";
export type {
  ColumnData,
  ListColumn,
  SparseBlock,
  SparseColumn,
  TextColumn,
} from "./columns/storage.js";
export { categoryColor, MISSING_COLOR } from "./domain/colors.js";
export { Domain } from "./domain/domain.js";
export { formatNumber, formatTime, formatValue } from "./domain/format.js";
export { counted, quotedNames } from "./domain/words.js";
export { Variable, type Role, type Step, type VariableType } from "./domain/variable.js";
export * from "./formats/index.js";
export * from "./operations/index.js";
export {
  rowSelection,
  rowsWhere,
  selectedRows,
  selectionMask,
  selectionOf,
  selectionOutputs,
  updateSelection,
  type RowSelection,
  type SelectionMode,
} from "./rows/selection.js";
export { TableSignal } from "./table/signal.js";
export type { Subtype } from "./table/subtype.js";
export { Table } from "./table/table.js";
export { defineTransform, derive, type Transform } from "./transforms/derive.js";
