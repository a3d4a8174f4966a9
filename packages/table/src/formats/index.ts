export { decodeText } from "./encoding.js";
export { readTable } from "./read.js";
export type { DataSource, Note, ReadOptions, ReadResult } from "./options.js";
export { writeTable } from "./write.js";
