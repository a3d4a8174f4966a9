export { additiveForm, type AdditiveForm, type Term } from "./additive.js";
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
export { fit, type Model } from "./contract/model.js";
export { predict, type Prediction } from "./contract/predict.js";
export {
  applyPreprocessor,
  chainPreprocessors,
  definePreprocessor,
  type Preprocessor,
  type PreprocessorDefinition,
  type PreprocessorMaker,
} from "./contract/preprocessor.js";
export { scoreFeaturesWith } from "./contract/score-features.js";
export { targetOf } from "./contract/training-data.js";
export { encodeDense } from "./numeric/encode.js";
export { fitEncoding, type Encoding, type EncodingOptions } from "./numeric/encoding.js";
export type { DenseMatrix } from "./numeric/matrix.js";
export { LearnerSignal, ModelSignal, PreprocessorSignal, TreeModelSignal } from "./signals.js";
export { knnLearner } from "./knn/knn.js";
export { coefficientTable } from "./linear/linear-model.js";
export { linearRegressionLearner } from "./linear/linear-regression.js";
export { logisticRegressionLearner } from "./linear/logistic-regression.js";
export { naiveBayesLearner } from "./naive-bayes.js";
export { neuralNetworkLearner } from "./network/neural-network.js";
export { supportVectors, svmLearner } from "./svm/svm.js";
export { randomForestLearner } from "./trees/random-forest.js";
export { treeNodes, treeRows, type TreeCondition, type TreeNode } from "./trees/nodes.js";
export { treeLearner } from "./trees/tree-learner.js";
