import { defineSignalType, type SignalType } from "@kumquat/core";
import { counted } from "@kumquat/table";
import { makeLearner, type Learner } from "./contract/learner.js";
import { describeModel, makeModel, type Model } from "./contract/model.js";
import { makePreprocessor, stepNames, type Preprocessor } from "./contract/preprocessor.js";
import { sampleLearners, sampleModels, samplePreprocessors, sampleTrees } from "./samples.js";
import { treeLearner } from "./trees/tree-learner.js";

/** Makers have a `kind` too, but they are functions. */
const isKind = (value: unknown, kind: string, key: string): boolean =>
  typeof value === "object" &&
  value !== null &&
  Reflect.get(value, "kind") === kind &&
  key in value;

// The values are plain data. Their codecs only restore how they print.

/** The signal type of preprocessors. */
export const PreprocessorSignal: SignalType<Preprocessor> = defineSignalType<Preprocessor>({
  id: "kumquat/preprocessor",
  name: "Preprocessor",
  is: (value): value is Preprocessor => isKind(value, "preprocessor", "steps"),
  summary: (value) => ({
    text: counted(value.steps.length, "step"),
    detail: stepNames(value).join(", "),
  }),
  preview: ({ steps }) => ({ text: String(makePreprocessor(steps)) }),
  samples: samplePreprocessors,
  encode: (value) => ({ ...value }),
  decode: (data) => makePreprocessor((data as Preprocessor).steps),
});

/** The signal type of learners. */
export const LearnerSignal: SignalType<Learner> = defineSignalType<Learner>({
  id: "kumquat/learner",
  name: "Learner",
  is: (value): value is Learner => isKind(value, "learner", "implementation"),
  summary: (value) => ({ text: value.name, detail: String(makeLearner(value)) }),
  preview: (value) => ({ text: String(makeLearner(value)) }),
  samples: sampleLearners,
  encode: (value) => ({ ...value }),
  decode: (data) => makeLearner(data as Learner),
});

/** The signal type of models. */
export const ModelSignal: SignalType<Model> = defineSignalType<Model>({
  id: "kumquat/model",
  name: "Model",
  is: (value): value is Model => isKind(value, "model", "learner"),
  summary: (value) => ({ text: value.name, detail: describeModel(value) }),
  preview: (value) => ({ text: `${describeModel(value)}\n\n${makeLearner(value.learner)}` }),
  samples: sampleModels,
  encode: (value) => ({ ...value }),
  decode: (data) => makeModel(data as Model),
});

/** The signal type of the models that are a single tree. */
export const TreeModelSignal: SignalType<Model> = defineSignalType<Model>({
  id: "kumquat/tree-model",
  name: "Tree",
  parent: ModelSignal,
  is: (value): value is Model =>
    ModelSignal.is(value) && value.learner.implementation === treeLearner.id,
  samples: sampleTrees,
});
