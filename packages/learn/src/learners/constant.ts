import { defineLearner } from "./contract/learner.js";
import { classCounts } from "./contract/training-data.js";

/** Predicts the shares of the classes, or the mean, whatever the features are. */
export const constantLearner = defineLearner({
  id: "kumquat/constant",
  name: "Constant",
  targets: ["categorical", "numeric"],
  baseline: true,
  fit: (data, _options, { target }): Float64Array =>
    target.type === "categorical"
      ? classCounts(data.codes(target.name), target.values.length).map((n) => n / data.length)
      : Float64Array.of(data.numbers(target.name).reduce((sum, y) => sum + y) / data.length),
  predict(answer, data) {
    const all = new Float64Array(data.length * answer.length);
    for (let row = 0; row < data.length; row++) all.set(answer, row * answer.length);
    return all;
  },
});
