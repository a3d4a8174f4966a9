export { computeDistances, type DistanceOptions, type Metric } from "./distances/compute.js";
export { distanceBetween, distancesFrom, type Distances } from "./distances/matrix.js";
export { DistancesSignal } from "./distances/signal.js";
export { countGaps } from "./features.js";
export { cutDendrogram, type Dendrogram } from "./hierarchy/dendrogram.js";
export { orderLeaves } from "./hierarchy/leaf-order.js";
export { clusterHierarchy, type Linkage } from "./hierarchy/linkage.js";
export {
  fitKMeans,
  kMeansCentroids,
  kMeansVariable,
  type KMeans,
  type KMeansOptions,
} from "./k-means/k-means.js";
export { kMeansSilhouette, type Silhouette } from "./k-means/silhouette.js";
export { fitMds, type Mds, type MdsOptions } from "./mds.js";
export { fitPca, pcaComponents, pcaVariables, type Pca, type PcaOptions } from "./pca/pca.js";
