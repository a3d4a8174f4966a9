export { constantLearner } from "./constant.js";
export type { WorkContext, WorkOptions } from "./contract/context.js";
export { defineLearner } from "./contract/learner.js";
export type {
  Learner,
  LearnerContext,
  LearnerDefinition,
  LearnerExtras,
  LearnerMaker,
} from "./contract/learner.js";
export { checkTarget, fit, type Model } from "./contract/model.js";
export { predict, type Prediction } from "./contract/predict.js";
export {
  applyPreprocessor,
  chainPreprocessors,
  definePreprocessor,
  type Preprocessor,
  type PreprocessorDefinition,
  type PreprocessorMaker,
} from "./contract/preprocessor.js";
export { canScoreFeatures, scoreFeaturesWith } from "./contract/score-features.js";
export { targetOf, withKnownTarget } from "./contract/training-data.js";
export {
  encode,
  encodeDense,
  encodedNames,
  fitEncoding,
  type Encoding,
  type EncodingOptions,
} from "./numeric/encoding.js";
export type { DenseMatrix, Matrix, SparseMatrix } from "./numeric/matrix.js";
export { createRandom, type Random } from "./numeric/random.js";
export { LearnerSignal, ModelSignal, PreprocessorSignal } from "./signals.js";
