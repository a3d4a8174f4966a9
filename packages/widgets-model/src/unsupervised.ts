export { distanceMap } from "./distance-map/widget.js";
export { distances } from "./distances/widget.js";
export { hierarchicalClustering } from "./hierarchical-clustering/widget.js";
export { kMeans } from "./k-means/widget.js";
export { mds } from "./mds/widget.js";
export { pca } from "./pca/widget.js";
