export { computeDistances, type DistanceOptions, type Metric } from "./distances/compute.js";
export { distanceBetween, distancesFrom, type Distances } from "./distances/matrix.js";
export { DistancesSignal } from "./distances/signal.js";
export { fitPca, pcaTransform, pcaVariables, type Pca, type PcaOptions } from "./pca/pca.js";
