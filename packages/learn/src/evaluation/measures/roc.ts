/** The scores of the rows in a class and of the other rows, each in ascending order. */
export interface Separation {
  readonly positives: Float64Array;
  readonly negatives: Float64Array;
}

/** Splits one class's probabilities, of which there are `classes` to a row, by the actual class. */
export function separate(
  actual: Float64Array,
  probabilities: Float64Array,
  classes: number,
  target: number,
): Separation {
  const scores = new Float64Array(actual.length);
  let [low, high] = [0, actual.length];
  for (let row = 0; row < actual.length; row++) {
    scores[actual[row] === target ? low++ : --high] = probabilities[row * classes + target];
  }
  return { positives: scores.subarray(0, low).sort(), negatives: scores.subarray(low).sort() };
}

/** The chance that a positive outscores a negative, a tie counting half. NaN without both. */
export function areaUnderCurve({ positives, negatives }: Separation): number {
  let [below, notAbove, wins] = [0, 0, 0];
  for (let i = 0; i < positives.length; i++) {
    while (below < negatives.length && negatives[below] < positives[i]) below++;
    while (notAbove < negatives.length && negatives[notAbove] <= positives[i]) notAbove++;
    wins += (below + notAbove) / 2;
  }
  return wins / (positives.length * negatives.length);
}
