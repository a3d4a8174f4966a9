export * from "./data.js";
export * from "./transform.js";
