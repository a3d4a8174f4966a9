export { DataGrid, type DataGridProps } from "./data-grid.js";
export type { GridHandle } from "./grid-view.js";
export type { GridPage, GridRequest, GridSort } from "./protocol.js";
export { ResultGrid, type ResultColumn, type ResultGridProps } from "./result-grid.js";
