export { confusionMatrix } from "./confusion-matrix/widget.js";
export { learningCurve } from "./learning-curve/widget.js";
export { predictions } from "./predictions/widget.js";
export { rank } from "./rank/widget.js";
export { rocAnalysis } from "./roc-analysis/widget.js";
export { testAndScore } from "./test-and-score/widget.js";
