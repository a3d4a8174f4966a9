export { scatterPlot } from "./scatter-plot/widget.js";
