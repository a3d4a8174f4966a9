export { defineFormat, listFormats, type Format, type FormatResult } from "./format.js";
export type {
  ColumnOverride,
  DataFile,
  Guesses,
  Note,
  ReadOptions,
  ReadResult,
  WriteOptions,
} from "./options.js";
export { readTable } from "./read.js";
export { decodeText } from "./text/decode.js";
export { writeTable } from "./write.js";
