import { defineWidget } from "@kumquat/core";
import { randomForestLearner } from "@kumquat/learn";
import {
  learn,
  learnerInputs,
  learnerOutputs,
  learnerSettings,
} from "../learning/learner-widget.js";
import { fromOrange } from "./orange.js";

/** Predict with many trees, each grown on a random sample. */
export const randomForest = defineWidget({
  id: "random-forest",
  name: "Random Forest",
  description: "Predict with many trees, each grown on a random sample.",
  keywords: ["ensemble", "bagging", "trees"],
  priority: 30,
  size: { width: 360, height: 620 },
  replaces: [
    "Orange.widgets.model.owrandomforest.OWRandomForest",
    "Orange.widgets.classify.owrandomforest.OWRandomForest",
    "Orange.widgets.regression.owrandomforestregression.OWRandomForestRegression",
  ],
  inputs: learnerInputs,
  outputs: learnerOutputs,
  settings: learnerSettings(randomForestLearner.options),
  fromOrange,
  run: ({ data, preprocessor }, { name, ...options }, ctx) =>
    learn(randomForestLearner(options, { name, preprocessor }), data, ctx),
});
