export { file } from "./file/widget.js";
