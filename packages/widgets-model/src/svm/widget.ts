import { defineWidget, output } from "@kumquat/core";
import { supportVectors, svmLearner } from "@kumquat/learn";
import { TableSignal } from "@kumquat/table";
import {
  learn,
  learnerInputs,
  learnerOutputs,
  learnerSettings,
} from "../learning/learner-widget.js";
import { fromOrange } from "./orange.js";

/** Predict with a support vector machine. */
export const svm = defineWidget({
  id: "svm",
  name: "SVM",
  description: "Predict with a support vector machine.",
  keywords: ["support vector machine", "kernel", "svc", "svr"],
  priority: 80,
  size: { width: 360, height: 660 },
  replaces: [
    "Orange.widgets.model.owsvm.OWSVM",
    "Orange.widgets.classify.owsvmclassification.OWSVMClassification",
    "Orange.widgets.regression.owsvmregression.OWSVMRegression",
  ],
  inputs: learnerInputs,
  outputs: {
    ...learnerOutputs,
    supportVectors: output(TableSignal, {
      name: "Support Vectors",
      explicit: true,
      dynamic: true,
      replaces: ["Support Vectors", "support_vectors", "Support vectors"],
    }),
  },
  settings: learnerSettings(svmLearner.options),
  fromOrange,
  async run({ data, preprocessor }, { name, ...options }, ctx) {
    const { learner, model } = await learn(svmLearner(options, { name, preprocessor }), data, ctx);
    return { learner, model, supportVectors: model && data && supportVectors(model, data) };
  },
});
