import { stage, workContext, type WorkOptions } from "../learners/contract/context.js";
import { createRandom } from "../learners/numeric/random.js";
import { checkTwoItems, type Distances } from "./distances/matrix.js";
import { largestEigen, orient } from "./eigen.js";
import { scale, sum } from "./vectors.js";

/** What {@link fitMds} takes. */
export interface MdsOptions {
  /** The first layout. The default is Torgerson's classical scaling. */
  readonly initialization?: "classical" | "random";
  /** The default is 300. With 0, the result is the first layout. */
  readonly iterations?: number;
  readonly seed?: number;
}

/** Points in a plane, whose distances are in the unit of the given ones. */
export interface Mds {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The root of the summed squared errors over the summed squared distances: 0 is perfect. */
  readonly stress: number;
  readonly converged: boolean;
}

type Layout = readonly [x: Float64Array, y: Float64Array];

/** An iteration that takes less than this share off the squared errors is the last. */
const TOLERANCE = 1e-5;

function centred(vector: Float64Array): Float64Array {
  const mean = sum(vector) / vector.length;
  return vector.map((value) => value - mean);
}

/** The two main axes of the doubly centred squared distances, which are never stored. */
function classical({ size, values }: Distances, unit: number, progress: (share: number) => void) {
  function apply(given: Float64Array): Float64Array {
    const [vector, result] = [centred(given), new Float64Array(size)];
    for (let row = 1, at = 0; row < size; row++) {
      const own = vector[row];
      let total = 0;
      for (let other = 0; other < row; other++, at++) {
        const distance = values[at] * unit;
        total += distance * distance * vector[other];
        result[other] += distance * distance * own;
      }
      result[row] += total;
    }
    return scale(centred(result), -0.5);
  }
  const { values: variances, vectors } = largestEigen(size, 2, apply, progress);
  const [x, y] = vectors.map((vector, i) => {
    return scale(orient(vector), Math.sqrt(Math.max(0, variances[i])));
  });
  return [x, y] as const;
}

/** A layout's summed squared errors, and its Guttman transform, which never has more. */
function improve({ size, values }: Distances, unit: number, [x, y]: Layout) {
  const [nextX, nextY] = [new Float64Array(size), new Float64Array(size)];
  let errors = 0;
  for (let row = 1, at = 0; row < size; row++) {
    const ownX = x[row];
    const ownY = y[row];
    let pushX = 0;
    let pushY = 0;
    for (let other = 0; other < row; other++, at++) {
      const across = ownX - x[other];
      const up = ownY - y[other];
      const actual = Math.sqrt(across * across + up * up);
      const wanted = values[at] * unit;
      errors += (actual - wanted) * (actual - wanted);
      // Points that coincide but should not are parted along a direction of their own.
      const ratio = actual > 0 ? wanted / actual : 0;
      const alongX = actual > 0 ? ratio * across : wanted * Math.cos(at);
      const alongY = actual > 0 ? ratio * up : wanted * Math.sin(at);
      pushX += alongX;
      pushY += alongY;
      nextX[other] -= alongX;
      nextY[other] -= alongY;
    }
    nextX[row] += pushX;
    nextY[row] += pushY;
  }
  return { errors, next: [scale(nextX, 1 / size), scale(nextY, 1 / size)] as const };
}

/** Metric multidimensional scaling in two dimensions, by stress majorization (SMACOF). */
export function fitMds(
  distances: Distances,
  options: MdsOptions = {},
  work: WorkOptions = {},
): Mds {
  checkTwoItems(distances);
  const { initialization = "classical", iterations = 300, seed = 0 } = options;
  const ctx = workContext(work, () => undefined);
  const { size, values } = distances;
  let [largest, total] = [0, 0];
  for (let at = 0; at < values.length; at++) if (values[at] > largest) largest = values[at];
  if (largest === 0) {
    return { x: new Float64Array(size), y: new Float64Array(size), stress: 0, converged: true };
  }
  // Working with distances of at most 1 keeps their squares from overflowing.
  const unit = 1 / largest;
  for (let at = 0; at < values.length; at++) total += (values[at] * unit) ** 2;

  const random = createRandom(seed);
  const scattered = () => Float64Array.from({ length: size }, () => random.next() - 0.5);
  let layout: Layout =
    initialization === "random"
      ? [scattered(), scattered()]
      : classical(distances, unit, stage(ctx, 0, 0.15).progress);
  for (let iteration = 0, before = Infinity; ; iteration++) {
    const { errors, next } = improve(distances, unit, layout);
    const converged = before - errors <= TOLERANCE * errors || errors <= 1e-12 * total;
    if (converged || iteration >= iterations) {
      const [x, y] = layout.map((axis) => scale(axis, largest));
      return { x, y, stress: Math.sqrt(errors / total), converged };
    }
    ctx.progress(0.15 + (0.85 * iteration) / iterations);
    [layout, before] = [next, errors];
  }
}
