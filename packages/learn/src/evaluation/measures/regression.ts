import { spreadOf } from "../features/variance.js";

/** R2 is NaN when the actual values are all the same, as there is then nothing to explain. */
export function regressionMeasures(actual: Float64Array, predicted: Float64Array) {
  let [squared, absolute] = [0, 0];
  for (let row = 0; row < actual.length; row++) {
    squared += (predicted[row] - actual[row]) ** 2;
    absolute += Math.abs(predicted[row] - actual[row]);
  }
  const { squares } = spreadOf({ values: actual }, actual.length);
  return {
    MSE: squared / actual.length,
    RMSE: Math.sqrt(squared / actual.length),
    MAE: absolute / actual.length,
    R2: squares === 0 ? NaN : 1 - squared / squares,
  };
}
