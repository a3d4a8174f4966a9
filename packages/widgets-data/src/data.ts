export * from "./files.js";
export * from "./viewers.js";
