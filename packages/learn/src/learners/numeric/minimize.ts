/** A smooth function to minimize, plus an optional penalty on absolute values. */
export interface Objective {
  /** Returns the smooth part's value at `point`, and writes its gradient. */
  evaluate(point: Float64Array, gradient: Float64Array): number;
  /** Multiplies in place by a guess at the inverse Hessian. With `l1`, it must be diagonal. */
  precondition?(vector: Float64Array): void;
  /** The weight of each coordinate's absolute value. */
  readonly l1?: Float64Array;
}

export interface Stopping {
  readonly iterations: number;
  /** It has converged when a step promises less than this share of the value. */
  readonly tolerance: number;
  progress(share: number): void;
}

/** A step, and how it changed the gradient. */
interface Pair {
  readonly step: Float64Array;
  readonly change: Float64Array;
}

const MEMORY = 10;

function dot(a: Float64Array, b: Float64Array, free: Int32Array): number {
  let sum = 0;
  for (let place = 0; place < free.length; place++) sum += a[free[place]] * b[free[place]];
  return sum;
}

function addScaled(target: Float64Array, factor: number, source: Float64Array, free: Int32Array) {
  for (let place = 0; place < free.length; place++) {
    target[free[place]] += factor * source[free[place]];
  }
}

/** The steepest way down when absolute values are penalized, and the coordinates that can move. */
function descent(point: Float64Array, gradient: Float64Array, l1: Float64Array | undefined) {
  const down = new Float64Array(point.length);
  const free = new Int32Array(point.length);
  let count = 0;
  for (let index = 0; index < point.length; index++) {
    const weight = l1 ? l1[index] : 0;
    if (weight > 0 && point[index] === 0 && Math.abs(gradient[index]) <= weight) continue;
    down[index] = -gradient[index] - weight * Math.sign(point[index] || -gradient[index]);
    free[count++] = index;
  }
  return { down, free: free.subarray(0, count) };
}

/** The two-loop recursion of L-BFGS, within the free coordinates. */
function direction(objective: Objective, down: Float64Array, free: Int32Array, history: Pair[]) {
  const pairs = history
    .map((pair) => ({ ...pair, curvature: dot(pair.step, pair.change, free), share: 0 }))
    .filter(({ curvature }) => curvature > 0);
  const result = down.slice();
  for (const pair of pairs.toReversed()) {
    pair.share = dot(pair.step, result, free) / pair.curvature;
    addScaled(result, -pair.share, pair.change, free);
  }
  objective.precondition?.(result);
  const newest = pairs.at(-1);
  if (newest) {
    const scaled = newest.change.slice();
    objective.precondition?.(scaled);
    addScaled(result, newest.curvature / dot(newest.change, scaled, free) - 1, result, free);
  }
  for (const { step, change, curvature, share } of pairs) {
    addScaled(result, share - dot(change, result, free) / curvature, step, free);
  }
  return result;
}

/** Minimizes by L-BFGS from `start`. With `l1`, a step stays within one orthant (OWL-QN). */
export function minimize(objective: Objective, start: Float64Array, stopping: Stopping) {
  const { l1 } = objective;
  const size = start.length;

  function visit(point: Float64Array) {
    const gradient = new Float64Array(size);
    let value = objective.evaluate(point, gradient);
    for (let index = 0; l1 && index < size; index++) value += l1[index] * Math.abs(point[index]);
    return { point, gradient, value };
  }
  let here = visit(start);

  function lineSearch(way: Float64Array, down: Float64Array, free: Int32Array) {
    for (let length = 1; length > 1e-15; length *= 0.4) {
      const point = here.point.slice();
      addScaled(point, length, way, free);
      let promised = 0;
      for (let place = 0; place < free.length; place++) {
        const index = free[place];
        const before = here.point[index];
        if (l1 && l1[index] > 0 && point[index] * (before || down[index]) < 0) point[index] = 0;
        promised += down[index] * (point[index] - before);
      }
      if (!(promised > 0)) continue;
      const next = visit(point);
      if (next.value < here.value - 1e-4 * promised) return next;
    }
    return undefined;
  }

  // A value that heads for 0, as with a perfect fit, would never be close in relative terms.
  const floor = Math.abs(here.value) * 1e-6;
  let history: Pair[] = [];
  let done = 0;
  for (let iteration = 0; iteration < stopping.iterations; iteration++) {
    const { down, free } = descent(here.point, here.gradient, l1);
    const way = direction(objective, down, free, history);
    const promised = dot(way, down, free) / (Math.max(Math.abs(here.value), floor) || 1);
    if (Math.abs(promised) <= stopping.tolerance) return { ...here, converged: true };
    const closeness = Math.log(Math.abs(promised)) / Math.log(stopping.tolerance);
    done = Math.max(done, iteration / stopping.iterations, closeness || 0);
    stopping.progress(done);

    const next = lineSearch(way, down, free);
    if (next) {
      // The old point is no longer needed, so its arrays take the differences.
      const { point: step, gradient: change } = here;
      for (let index = 0; index < size; index++) {
        step[index] = next.point[index] - step[index];
        change[index] = next.gradient[index] - change[index];
      }
      history = [...history.slice(1 - MEMORY), { step, change }];
      here = next;
    } else if (history.length > 0) history = [];
    else return { ...here, converged: promised < Math.sqrt(stopping.tolerance) };
  }
  return { ...here, converged: false };
}
