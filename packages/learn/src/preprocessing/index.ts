export { continuize } from "./continuize.js";
export { discretize } from "./discretize/discretize.js";
export { impute } from "./impute/impute.js";
export { principalComponents } from "./principal-components.js";
export { randomize } from "./randomize.js";
export { normalize, scale } from "./scale.js";
export { removeSparse, selectRandom, selectRelevant } from "./select.js";
