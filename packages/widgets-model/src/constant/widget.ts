import { defineWidget } from "@kumquat/core";
import { constantLearner } from "@kumquat/learn";
import {
  learn,
  learnerInputs,
  learnerOutputs,
  learnerSettings,
} from "../learning/learner-widget.js";
import { fromOrange } from "./orange.js";

/** Predict the commonest class or the mean, as a baseline. */
export const constant = defineWidget({
  id: "constant",
  name: "Constant",
  description: "Predict the commonest class or the mean, as a baseline.",
  keywords: ["majority", "mean", "baseline", "dummy"],
  priority: 10,
  replaces: [
    "Orange.widgets.model.owconstant.OWConstant",
    "Orange.widgets.classify.owmajority.OWMajority",
    "Orange.widgets.regression.owmean.OWMean",
  ],
  inputs: learnerInputs,
  outputs: learnerOutputs,
  settings: learnerSettings(constantLearner.options),
  fromOrange,
  run: ({ data, preprocessor }, { name, ...options }, ctx) =>
    learn(constantLearner(options, { name, preprocessor }), data, ctx),
});
