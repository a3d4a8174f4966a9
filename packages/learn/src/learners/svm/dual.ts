import { UserError } from "@kumquat/core";
import type { KernelMatrix } from "./kernel.js";

/**
 * The dual of both kinds of machine: find coefficients `b` with a sum of 0, each within its bounds,
 * that minimize `½ bᵀKb − targetsᵀb + margin · Σ|b|`. A classifier has targets of ±1 and no margin.
 */
export interface Dual {
  readonly kernel: KernelMatrix;
  /** The points that take part, which may be only some of the kernel's. */
  readonly points: Int32Array;
  /** Indexed by point. */
  readonly targets: Float64Array;
  readonly cost: number;
  /** The ε of regression. Without it, a coefficient must have its target's sign. */
  readonly margin?: number;
}

export interface Stopping {
  readonly tolerance: number;
  readonly iterations: number;
  progress(share: number): void;
}

/**
 * Sequential minimal optimization: moves weight from one coefficient to another, choosing the pair
 * by second-order information (Fan, Chen and Lin, 2005).
 */
export function solveDual({ kernel, points, targets, cost, margin }: Dual, stopping: Stopping) {
  const { diagonal } = kernel;
  const coefficients = new Float64Array(targets.length);
  const residuals = targets.slice();
  /** Added to a residual, these give the gain of raising a coefficient, and the loss of lowering it. */
  const raising = new Float64Array(targets.length);
  const lowering = new Float64Array(targets.length);

  function assign(point: number, value: number): void {
    coefficients[point] = value;
    const highest = margin === undefined && targets[point] < 0 ? 0 : cost;
    const lowest = margin === undefined && targets[point] > 0 ? 0 : -cost;
    const tube = margin ?? 0;
    raising[point] = value >= highest ? -Infinity : value < 0 ? tube : -tube;
    lowering[point] = value <= lowest ? Infinity : value > 0 ? -tube : tube;
  }
  for (const point of points) assign(point, 0);

  let firstGap = 0;
  let done = 0;
  for (let iteration = 0; ; iteration++) {
    let up = -1;
    let gain = -Infinity;
    let loss = Infinity;
    for (let place = 0; place < points.length; place++) {
      const point = points[place];
      const residual = residuals[point];
      if (residual + raising[point] > gain) gain = residual + raising[(up = point)];
      if (residual + lowering[point] < loss) loss = residual + lowering[point];
    }
    const gap = gain - loss;
    const converged = gap < stopping.tolerance;
    if (converged || iteration >= stopping.iterations) {
      if (!points.every((point) => Number.isFinite(residuals[point]))) throw overflow();
      // At the optimum every bias between the two is right, and they meet if any point is free.
      const bias = Number.isFinite(gap) ? (gain + loss) / 2 : up < 0 ? loss : gain;
      return { coefficients, bias, converged };
    }
    firstGap ||= gap;
    if ((iteration & 15) === 0) {
      const closeness = Math.log(firstGap / gap) / Math.log(firstGap / stopping.tolerance);
      const effort = iteration / (iteration + points.length / 2);
      stopping.progress((done = Math.max(done, closeness, effort)));
    }

    const upRow = kernel.row(up);
    let down = -1;
    let best = -1;
    let step = 0;
    for (let place = 0; place < points.length; place++) {
      const point = points[place];
      const slope = gain - residuals[point] - lowering[point];
      if (!(slope > 0)) continue;
      const curvature = Math.max(1e-12, diagonal[up] + diagonal[point] - 2 * upRow[point]);
      if (slope * slope > best * curvature) {
        step = slope / curvature;
        best = slope * step;
        down = point;
      }
    }
    if (down < 0) throw overflow();

    // A coefficient stops at 0, where its bound or the slope of its absolute value is.
    const ceiling = coefficients[up] < 0 ? 0 : cost;
    const floor = coefficients[down] > 0 ? 0 : -cost;
    const [upRoom, downRoom] = [ceiling - coefficients[up], coefficients[down] - floor];
    step = Math.min(step, upRoom, downRoom);
    assign(up, step === upRoom ? ceiling : coefficients[up] + step);
    assign(down, step === downRoom ? floor : coefficients[down] - step);
    const downRow = kernel.row(down);
    for (let place = 0; place < points.length; place++) {
      const point = points[place];
      residuals[point] -= step * (upRow[point] - downRow[point]);
    }
  }
}

const overflow = () =>
  new UserError("The kernel's values are too large to compute with. Lower gamma or the degree.");
