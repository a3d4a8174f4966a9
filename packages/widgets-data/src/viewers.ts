export { columnStatistics } from "./column-statistics/widget.js";
export { dataTable } from "./data-table/widget.js";
