import { defineWidget } from "@kumquat/core";
import { neuralNetworkLearner } from "@kumquat/learn";
import {
  learn,
  learnerInputs,
  learnerOutputs,
  learnerSettings,
} from "../learning/learner-widget.js";
import { fromOrange } from "./orange.js";

/** Predict with a multi-layer perceptron. */
export const neuralNetwork = defineWidget({
  id: "neural-network",
  name: "Neural Network",
  description: "Predict with a multi-layer perceptron.",
  keywords: ["mlp", "perceptron", "deep learning", "backpropagation"],
  priority: 90,
  view: "./neural-network/view.js",
  size: { width: 360, height: 660 },
  replaces: ["Orange.widgets.model.owneuralnetwork.OWNNLearner"],
  inputs: learnerInputs,
  outputs: learnerOutputs,
  settings: learnerSettings(neuralNetworkLearner.options),
  fromOrange,
  run: ({ data, preprocessor }, { name, ...options }, ctx) =>
    learn(neuralNetworkLearner(options, { name, preprocessor }), data, ctx),
});
