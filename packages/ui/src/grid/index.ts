export { DataGrid } from "./data-grid.js";
export type { GridHandle } from "./grid-view.js";
export { ResultGrid, type ResultColumn } from "./result-grid.js";
