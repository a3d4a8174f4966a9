export { columnStatistics } from "./column-statistics/widget.js";
export { dataTable } from "./data-table/widget.js";
export { file } from "./file/widget.js";
export { saveData } from "./save-data/widget.js";
