import { defineWidget } from "@kumquat/core";
import { coefficientTable, logisticRegressionLearner } from "@kumquat/learn";
import {
  coefficientsOutput,
  learn,
  learnerInputs,
  learnerOutputs,
  learnerSettings,
} from "../learning/learner-widget.js";
import { fromOrange } from "./orange.js";

/** Predict a class from a weighted sum of the features. */
export const logisticRegression = defineWidget({
  id: "logistic-regression",
  name: "Logistic Regression",
  description: "Predict a class from a weighted sum of the features.",
  keywords: ["logit", "softmax", "lasso", "ridge", "classification"],
  priority: 40,
  replaces: [
    "Orange.widgets.model.owlogisticregression.OWLogisticRegression",
    "Orange.widgets.classify.owlogisticregression.OWLogisticRegression",
  ],
  inputs: learnerInputs,
  outputs: { ...learnerOutputs, coefficients: coefficientsOutput },
  settings: learnerSettings(logisticRegressionLearner.options),
  fromOrange,
  async run({ data, preprocessor }, { name, ...options }, ctx) {
    const { learner, model } = await learn(
      logisticRegressionLearner(options, { name, preprocessor }),
      data,
      ctx,
    );
    return { learner, model, coefficients: model && coefficientTable(model) };
  },
});
