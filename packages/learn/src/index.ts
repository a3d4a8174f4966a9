export * from "./evaluation/index.js";
export * from "./learners/index.js";
export { distinctNames } from "./names.js";
export * from "./preprocessing/index.js";
export * from "./unsupervised/index.js";
