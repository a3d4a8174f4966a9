import { TableSignal, type Table } from "@kumquat/table";
import { constantLearner } from "./constant.js";
import { workContext } from "./contract/context.js";
import { makerOf, type Learner } from "./contract/learner.js";
import { makeModel, type Model } from "./contract/model.js";
import { chainPreprocessors, type Preprocessor } from "./contract/preprocessor.js";
import { targetOf } from "./contract/training-data.js";

export const sampleTable = (name: string): Table => TableSignal.samples?.()[name] as Table;

/** Samples are made synchronously, so this takes only learners whose `fit` is synchronous. */
export function sampleModel(learner: Learner, tableName: string): Model {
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
  constant: constantLearner(),
  "odd name": constantLearner({}, { name: "<img src=x onerror=alert(1)>" }),
});

export const sampleModels = (): Record<string, Model> => ({
  classifier: sampleModel(constantLearner(), "ordinary"),
  regressor: sampleModel(constantLearner(), "numeric target"),
  "other columns": sampleModel(constantLearner(), "odd column names"),
});
