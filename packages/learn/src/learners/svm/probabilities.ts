import { cholesky, solve } from "../numeric/cholesky.js";

/**
 * The slope of the sigmoid that turns decision values into probabilities, by Platt's method. It has
 * no offset, so that the likelier class is always the one that the machine chooses.
 */
export function sigmoidSlope(decisions: Float64Array, signs: Float64Array): number {
  const positives = signs.filter((sign) => sign > 0).length;
  const high = (positives + 1) / (positives + 2);
  const low = 1 / (signs.length - positives + 2);
  const size = decisions.reduce((sum, value) => sum + Math.abs(value), 0) / decisions.length || 1;
  // The loss is convex, so bisection finds where its derivative is 0. The slope stays positive.
  let [from, to] = [Math.log(0.05 / size), Math.log(1000 / size)];
  for (let round = 0; round < 30; round++) {
    const middle = (from + to) / 2;
    const slope = Math.exp(middle);
    let derivative = 0;
    for (let index = 0; index < decisions.length; index++) {
      const probability = 1 / (1 + Math.exp(-slope * decisions[index]));
      derivative += (probability - (signs[index] > 0 ? high : low)) * decisions[index];
    }
    if (derivative > 0) to = middle;
    else from = middle;
  }
  return Math.exp(from);
}

/**
 * Class probabilities from those of each class against each other (Wu, Lin and Weng, 2004).
 * `wins[i * classes + j]` is the probability of class `i` when the choice is between `i` and `j`.
 */
export function couple(wins: Float64Array, classes: number): Float64Array {
  // Adding 1 everywhere leaves the minimum on the simplex alone, and makes the matrix definite.
  const form = new Float64Array(classes * classes).fill(1);
  const votes = new Int32Array(classes);
  for (let i = 0; i < classes; i++) {
    for (let j = 0; j < classes; j++) {
      if (i === j) continue;
      form[i * classes + i] += wins[j * classes + i] ** 2;
      form[i * classes + j] -= wins[j * classes + i] * wins[i * classes + j];
      if (wins[i * classes + j] > 0.5) votes[i]++;
    }
  }
  const shares = solve(cholesky(form), new Float64Array(classes).fill(1)).map((p) =>
    Math.max(p, 0),
  );

  // The machines' vote decides the class. Where the probabilities disagree, the two change places.
  let [winner, likeliest] = [0, 0];
  for (let i = 1; i < classes; i++) {
    if ((votes[i] - votes[winner] || shares[i] - shares[winner]) > 0) winner = i;
    if (shares[i] > shares[likeliest]) likeliest = i;
  }
  [shares[winner], shares[likeliest]] = [shares[likeliest], shares[winner]];
  return shares;
}
