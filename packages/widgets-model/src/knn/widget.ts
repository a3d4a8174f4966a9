import { defineWidget } from "@kumquat/core";
import { knnLearner } from "@kumquat/learn";
import {
  learn,
  learnerInputs,
  learnerOutputs,
  learnerSettings,
} from "../learning/learner-widget.js";
import { fromOrange } from "./orange.js";

/** Predict from the nearest training rows. */
export const knn = defineWidget({
  id: "knn",
  name: "kNN",
  description: "Predict from the nearest training rows.",
  keywords: ["k nearest neighbours", "neighbors"],
  priority: 70,
  replaces: [
    "Orange.widgets.model.owknn.OWKNNLearner",
    "Orange.widgets.classify.owknn.OWKNNLearner",
    "Orange.widgets.regression.owknnregression.OWKNNRegression",
  ],
  inputs: learnerInputs,
  outputs: learnerOutputs,
  settings: learnerSettings(knnLearner.options),
  fromOrange,
  run: ({ data, preprocessor }, { name, ...options }, ctx) =>
    learn(knnLearner(options, { name, preprocessor }), data, ctx),
});
