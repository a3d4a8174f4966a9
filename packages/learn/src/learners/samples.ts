import { TableSignal, type Table } from "@kumquat/table";
import { constantLearner } from "./constant.js";
import { workContext } from "./contract/context.js";
import { makerOf, type Learner } from "./contract/learner.js";
import { makeModel, type Model } from "./contract/model.js";
import { chainPreprocessors, type Preprocessor } from "./contract/preprocessor.js";
import { targetOf } from "./contract/training-data.js";
import { linearRegressionLearner } from "./linear/linear-regression.js";
import { logisticRegressionLearner } from "./linear/logistic-regression.js";
import { naiveBayesLearner } from "./naive-bayes.js";
import { treeLearner } from "./trees/tree-learner.js";

export const sampleTable = (name: string): Table => TableSignal.samples?.()[name] as Table;

/** Samples are made synchronously, so this takes only learners whose `fit` is synchronous. */
function sampleModel(learner: Learner, tableName: string): Model {
  const all = sampleTable(tableName);
  const [{ features }, target] = [all.domain, targetOf(all)];
  const data = all.select([...features, target].map(({ name }) => name));
  const ctx = { ...workContext({}, () => undefined), target };
  const state = makerOf(learner).fit(data, learner.options, ctx);
  const { name } = learner;
  const rows = data.length;
  return makeModel({ kind: "model", name, learner, features, target, rows, warnings: [], state });
}

export const samplePreprocessors = (): Record<string, Preprocessor> => ({
  "no steps": chainPreprocessors(),
});

export const sampleLearners = (): Record<string, Learner> => ({
  tree: treeLearner(),
  "classes only": naiveBayesLearner(),
  "numbers only": linearRegressionLearner(),
  "odd name": constantLearner({}, { name: "<img src=x onerror=alert(1)>" }),
});

export const sampleModels = (): Record<string, Model> => ({
  classifier: sampleModel(logisticRegressionLearner(), "ordinary"),
  regressor: sampleModel(linearRegressionLearner(), "numeric target"),
  "other columns": sampleModel(naiveBayesLearner(), "odd column names"),
  "sparse columns": sampleModel(naiveBayesLearner(), "sparse columns"),
  constant: sampleModel(constantLearner(), "ordinary"),
});

export function sampleTrees(): Record<string, Model> {
  const withData = (name: string) =>
    makeModel({ ...sampleModel(treeLearner(), name), data: sampleTable(name) });
  return {
    classifier: withData("ordinary"),
    regressor: withData("numeric target"),
    "other columns": withData("odd column names"),
    "one leaf": withData("one row"),
    "without its data": sampleModel(treeLearner(), "ordinary"),
  };
}
