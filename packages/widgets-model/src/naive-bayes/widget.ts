import { defineWidget } from "@kumquat/core";
import { naiveBayesLearner } from "@kumquat/learn";
import {
  learn,
  learnerInputs,
  learnerOutputs,
  learnerSettings,
} from "../learning/learner-widget.js";
import { fromOrange } from "./orange.js";

/** Predict a class from the evidence of each feature by itself. */
export const naiveBayes = defineWidget({
  id: "naive-bayes",
  name: "Naive Bayes",
  description: "Predict a class from the evidence of each feature by itself.",
  keywords: ["bayesian", "probability", "classification"],
  priority: 60,
  replaces: [
    "Orange.widgets.model.ownaivebayes.OWNaiveBayes",
    "Orange.widgets.classify.ownaivebayes.OWNaiveBayes",
  ],
  inputs: learnerInputs,
  outputs: learnerOutputs,
  settings: learnerSettings(naiveBayesLearner.options),
  fromOrange,
  run: ({ data, preprocessor }, { name, ...options }, ctx) =>
    learn(naiveBayesLearner(options, { name, preprocessor }), data, ctx),
});
