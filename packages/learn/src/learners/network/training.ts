import { UserError } from "@kumquat/core";
import { minimize } from "../numeric/minimize.js";
import type { Random } from "../numeric/random.js";
import type { Perceptron } from "./perceptron.js";

export interface Lesson {
  readonly network: Perceptron;
  readonly targets: ArrayLike<number>;
  /** The weight of half the squared weights, against the summed loss of a batch. */
  readonly alpha: number;
  readonly maxIterations: number;
  progress(share: number): void;
}

const BATCH = 200;
const MOMENTUM = 0.9;
const SQUARES_DECAY = 0.999;
/** Training ends after this many passes in a row that each improve the loss by less than this. */
const [PATIENCE, IMPROVEMENT] = [10, 1e-4];

/** Visits the stretches of parameters: biases and weights, of the first layer only these lines. */
function eachStretch(
  { architecture: { sizes }, starts }: Perceptron,
  columns: Iterable<number>,
  visit: (from: number, to: number, isWeight: boolean) => void,
): void {
  for (const column of columns) visit((column + 1) * sizes[1], (column + 2) * sizes[1], true);
  for (let layer = 0; layer < sizes.length - 1; layer++) {
    const weights = starts[layer] + sizes[layer + 1];
    visit(starts[layer], weights, false);
    if (layer > 0) visit(weights, starts[layer + 1], true);
  }
}

/** Minimizes over all rows at once, which suits small data. */
export function trainByLbfgs(lesson: Lesson, start: Float64Array) {
  const { network, targets, alpha } = lesson;
  const columns = [...new Array(network.inputs.width).keys()];
  function evaluate(parameters: Float64Array, gradient: Float64Array): number {
    let loss = 0;
    for (let row = 0; row < targets.length; row++) {
      loss += network.learn(parameters, row, targets[row], gradient);
    }
    eachStretch(network, columns, (from, to, isWeight) => {
      for (let index = from; isWeight && index < to; index++) {
        gradient[index] += alpha * parameters[index];
        loss += (alpha * parameters[index] ** 2) / 2;
      }
    });
    // The constant makes the tolerance an absolute one on the mean loss, once that is small.
    return loss + targets.length;
  }
  function precondition(vector: Float64Array): void {
    for (let index = 0; index < vector.length; index++) vector[index] /= targets.length;
  }
  const stopping = { iterations: lesson.maxIterations, tolerance: 1e-8, progress: lesson.progress };
  const { point, converged } = minimize({ evaluate, precondition }, start, stopping);
  return { parameters: point, converged };
}

/**
 * Adam, or gradient descent with Nesterov's momentum, on shuffled batches. A batch moves only the
 * weights of the columns that occur in it, so a large vocabulary costs little.
 */
export function trainByBatches(
  lesson: Lesson,
  parameters: Float64Array,
  { adam, rate, random }: { adam: boolean; rate: number; random: Random },
) {
  const { network, targets, alpha, maxIterations } = lesson;
  const { offsets, columns } = network.inputs;
  const gradient = new Float64Array(parameters.length);
  const velocity = new Float64Array(parameters.length);
  const squares = new Float64Array(adam ? parameters.length : 0);
  const lastSeen = new Int32Array(network.inputs.width);
  let steps = 0;

  /** Learns from one batch, and returns its summed loss. */
  function step(batch: Int32Array): number {
    steps++;
    let loss = 0;
    const seen: number[] = [];
    for (const row of batch) {
      loss += network.learn(parameters, row, targets[row], gradient);
      for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
        if (lastSeen[columns[entry]] !== steps) seen.push(columns[entry]);
        lastSeen[columns[entry]] = steps;
      }
    }
    const corrected = (rate * Math.sqrt(1 - SQUARES_DECAY ** steps)) / (1 - MOMENTUM ** steps);
    eachStretch(network, seen, (from, to, isWeight) => {
      const decay = isWeight ? alpha : 0;
      let penalty = 0;
      for (let index = from; index < to; index++) {
        const slope = (gradient[index] + decay * parameters[index]) / batch.length;
        penalty += parameters[index] * parameters[index];
        gradient[index] = 0;
        if (adam) {
          velocity[index] += (1 - MOMENTUM) * (slope - velocity[index]);
          squares[index] += (1 - SQUARES_DECAY) * (slope * slope - squares[index]);
          parameters[index] -= (corrected * velocity[index]) / (Math.sqrt(squares[index]) + 1e-8);
        } else {
          velocity[index] = MOMENTUM * velocity[index] - rate * slope;
          parameters[index] += MOMENTUM * velocity[index] - rate * slope;
        }
      }
      loss += (decay * penalty) / 2;
    });
    return loss;
  }

  const order = new Int32Array(targets.length).map((_, row) => row);
  let [best, idle] = [Infinity, 0];
  for (let pass = 0; pass < maxIterations; pass++) {
    random.shuffle(order);
    let loss = 0;
    for (let start = 0; start < order.length; start += BATCH) {
      lesson.progress((pass + start / order.length) / maxIterations);
      loss += step(order.subarray(start, start + BATCH)) / order.length;
    }
    if (!Number.isFinite(loss)) throw new UserError("Training diverged. Lower the learning rate.");
    idle = loss > best - IMPROVEMENT ? idle + 1 : 0;
    best = Math.min(best, loss);
    if (idle > PATIENCE) return { parameters, converged: true };
  }
  return { parameters, converged: false };
}
