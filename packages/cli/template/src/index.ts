export { firstRows } from "./first-rows/widget.js";
export { rowPicker } from "./row-picker/widget.js";
