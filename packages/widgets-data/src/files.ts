export { file } from "./file/widget.js";
export { saveData } from "./save-data/widget.js";
