import { softmax } from "../classes.js";
import type { SparseMatrix } from "../numeric/matrix.js";
import type { Random } from "../numeric/random.js";

export type Activation = "relu" | "tanh" | "logistic" | "identity";

export interface Architecture {
  /** The width of the input, of each hidden layer and of the output. */
  readonly sizes: readonly number[];
  readonly activation: Activation;
}

/** Where each layer's parameters start: its biases, then a line of weights for each of its inputs. */
export function layerStarts({ sizes }: Architecture): number[] {
  const starts = [0];
  for (let layer = 1; layer < sizes.length; layer++) {
    starts.push(starts[layer - 1] + (sizes[layer - 1] + 1) * sizes[layer]);
  }
  return starts;
}

/** Glorot's uniform initialization. */
export function initialParameters(architecture: Architecture, random: Random): Float64Array {
  const { sizes, activation } = architecture;
  const starts = layerStarts(architecture);
  const parameters = new Float64Array(starts[starts.length - 1]);
  for (let layer = 0; layer < sizes.length - 1; layer++) {
    const bound = Math.sqrt(
      (activation === "logistic" ? 2 : 6) / (sizes[layer] + sizes[layer + 1]),
    );
    for (let index = starts[layer]; index < starts[layer + 1]; index++) {
      parameters[index] = bound * (2 * random.next() - 1);
    }
  }
  return parameters;
}

function activate(values: Float64Array, activation: Activation): void {
  if (activation === "identity") return;
  for (let unit = 0; unit < values.length; unit++) {
    const value = values[unit];
    if (activation === "relu") values[unit] = (value + Math.abs(value)) / 2;
    else values[unit] = activation === "tanh" ? Math.tanh(value) : 1 / (1 + Math.exp(-value));
  }
}

/** The activation's derivative, from its result. */
function slopeAt(result: number, activation: Activation): number {
  if (activation === "relu") return result > 0 ? 1 : 0;
  if (activation === "tanh") return 1 - result * result;
  return activation === "logistic" ? result * (1 - result) : 1;
}

function addLine(sums: Float64Array, factor: number, lines: Float64Array, start: number): void {
  for (let unit = 0; unit < sums.length; unit++) sums[unit] += factor * lines[start + unit];
}

function addToLine(lines: Float64Array, start: number, factor: number, terms: Float64Array): void {
  for (let unit = 0; unit < terms.length; unit++) lines[start + unit] += factor * terms[unit];
}

/** Passes rows of a sparse matrix forwards and backwards through a multi-layer perceptron. */
export class Perceptron {
  readonly starts: readonly number[];
  private readonly results: Float64Array[];
  private readonly errors: Float64Array[];

  constructor(
    readonly architecture: Architecture,
    readonly inputs: SparseMatrix,
  ) {
    this.starts = layerStarts(architecture);
    this.results = architecture.sizes.slice(1).map((size) => new Float64Array(size));
    this.errors = this.results.map((layer) => layer.slice());
  }

  /** The output layer before any softmax, in an array that is reused. */
  forward(parameters: Float64Array, row: number): Float64Array {
    const { results, starts } = this;
    const { offsets, columns, values } = this.inputs;
    for (let layer = 0; layer < results.length; layer++) {
      const sums = results[layer];
      const start = starts[layer];
      for (let unit = 0; unit < sums.length; unit++) sums[unit] = parameters[start + unit];
      if (layer === 0) {
        for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
          addLine(sums, values[entry], parameters, (columns[entry] + 1) * sums.length);
        }
      } else {
        const before = results[layer - 1];
        for (let input = 0; input < before.length; input++) {
          if (before[input] === 0) continue;
          addLine(sums, before[input], parameters, start + (input + 1) * sums.length);
        }
      }
      if (layer < results.length - 1) activate(sums, this.architecture.activation);
    }
    return results[results.length - 1];
  }

  /** Adds the gradient of one row's loss and returns it: cross-entropy, or half the squared error. */
  learn(parameters: Float64Array, row: number, target: number, gradient: Float64Array): number {
    const outputs = this.forward(parameters, row);
    const errors = this.errors[this.errors.length - 1];
    let loss: number;
    if (outputs.length === 1) {
      errors[0] = outputs[0] - target;
      loss = (errors[0] * errors[0]) / 2;
    } else {
      errors.set(outputs);
      loss = softmax(errors) - outputs[target];
      errors[target] -= 1;
    }
    this.backward(parameters, row, gradient);
    return loss;
  }

  private backward(parameters: Float64Array, row: number, gradient: Float64Array): void {
    const { results, errors, starts } = this;
    for (let layer = results.length - 1; layer > 0; layer--) {
      const own = errors[layer];
      const before = results[layer - 1];
      addToLine(gradient, starts[layer], 1, own);
      for (let input = 0; input < before.length; input++) {
        const line = starts[layer] + (input + 1) * own.length;
        const slope = slopeAt(before[input], this.architecture.activation);
        let sum = 0;
        if (slope !== 0 || before[input] !== 0) {
          for (let unit = 0; unit < own.length; unit++) {
            sum += parameters[line + unit] * own[unit];
            gradient[line + unit] += before[input] * own[unit];
          }
        }
        errors[layer - 1][input] = sum * slope;
      }
    }
    const { offsets, columns, values } = this.inputs;
    addToLine(gradient, 0, 1, errors[0]);
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      addToLine(gradient, (columns[entry] + 1) * errors[0].length, values[entry], errors[0]);
    }
  }
}
