import { defineWidget } from "@kumquat/core";
import { coefficientTable, linearRegressionLearner } from "@kumquat/learn";
import {
  coefficientsOutput,
  learn,
  learnerInputs,
  learnerOutputs,
  learnerSettings,
} from "../learning/learner-widget.js";
import { fromOrange } from "./orange.js";

/** Predict a number from a weighted sum of the features. */
export const linearRegression = defineWidget({
  id: "linear-regression",
  name: "Linear Regression",
  description: "Predict a number from a weighted sum of the features.",
  keywords: ["least squares", "ridge", "lasso", "elastic net"],
  priority: 50,
  replaces: [
    "Orange.widgets.model.owlinearregression.OWLinearRegression",
    "Orange.widgets.regression.owlinearregression.OWLinearRegression",
  ],
  inputs: learnerInputs,
  outputs: { ...learnerOutputs, coefficients: coefficientsOutput },
  settings: learnerSettings(linearRegressionLearner.options),
  fromOrange,
  async run({ data, preprocessor }, { name, ...options }, ctx) {
    const { learner, model } = await learn(
      linearRegressionLearner(options, { name, preprocessor }),
      data,
      ctx,
    );
    return { learner, model, coefficients: model && coefficientTable(model) };
  },
});
