import { defineWidget, output } from "@kumquat/core";
import { treeLearner, TreeModelSignal } from "@kumquat/learn";
import {
  learn,
  learnerInputs,
  learnerOutputs,
  learnerSettings,
  MODEL_CHANNEL,
} from "../learning/learner-widget.js";
import { fromOrange } from "./orange.js";

/** Learn a decision tree for classes or numbers. */
export const tree = defineWidget({
  id: "tree",
  name: "Tree",
  description: "Learn a decision tree for classes or numbers.",
  keywords: ["decision tree", "classification tree", "regression tree", "cart"],
  priority: 20,
  replaces: [
    "Orange.widgets.model.owtree.OWTreeLearner",
    "Orange.widgets.classify.owclassificationtree.OWTreeLearner",
    "Orange.widgets.classify.owclassificationtree.OWClassificationTree",
    "Orange.widgets.regression.owregressiontree.OWTreeLearner",
    "Orange.widgets.regression.owregressiontree.OWRegressionTree",
  ],
  inputs: learnerInputs,
  outputs: { ...learnerOutputs, model: output(TreeModelSignal, MODEL_CHANNEL) },
  settings: learnerSettings(treeLearner.options),
  fromOrange,
  // The model keeps its data, so that Tree Viewer can output the rows of a node.
  run: ({ data, preprocessor }, { name, ...options }, ctx) =>
    learn(treeLearner(options, { name, preprocessor }), data, ctx, { keepData: true }),
});
