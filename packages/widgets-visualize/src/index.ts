export { barPlot } from "./bar-plot/widget.js";
export { boxPlot } from "./box-plot/widget.js";
export { distributions } from "./distributions/widget.js";
export { heatMap } from "./heat-map/widget.js";
export { linePlot } from "./line-plot/widget.js";
export { scatterPlot } from "./scatter-plot/widget.js";
