export { dataSampler } from "./data-sampler/widget.js";
export { selectRows } from "./select-rows/widget.js";
