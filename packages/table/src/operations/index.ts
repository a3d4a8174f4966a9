export { removeUnused } from "./categories.js";
export type { Condition, Operator } from "./filter/condition.js";
export { matchingRows, otherRows } from "./filter/filter.js";
export { sampleRows, type SampleOptions } from "./sample.js";
