export { bestFirst, FEATURE_SCORES, scoreFeatures, type FeatureScore } from "./features/score.js";
