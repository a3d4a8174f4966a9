import { defineTask, z } from "@kumquat/core";
import { counted, sharedArray } from "@kumquat/table";
import { defineLearner } from "../contract/learner.js";
import { spread } from "../contract/spread.js";
import type { DenseMatrix, Matrix, SparseMatrix } from "../numeric/matrix.js";
import { denseSearch, Neighbours, sparseSearch, TIE, type Metric } from "./neighbours.js";
import { alongWidestAxis, fitSpace, pointsOf, type Space } from "./space.js";

interface Voters {
  readonly points: Matrix;
  /** Dense points are in order of this column. */
  readonly axis: number;
  /** The training row of each dense point. */
  readonly origins?: Int32Array;
  /** Each point's class or number. */
  readonly targets: Float64Array;
  /** The number of classes, or 0 for a numeric target. */
  readonly classes: number;
  readonly neighbors: number;
  readonly metric: Metric;
  readonly byDistance: boolean;
}

export interface KnnState {
  readonly space: Space;
  readonly voters: Voters;
}

/**
 * When a few rows tie for the last places, the first in the data take them, as in Orange. A crowd
 * shares them: its first rows would stand for the order of the data, which is often by class.
 */
function vote(voters: Voters, found: Neighbours, answer: Float64Array): void {
  const { rows, distances, nearest, reach, count } = found;
  const tiedFrom = nearest[nearest.length - 1] * (1 - TIE);
  const originOf = (index: number) => voters.origins?.[rows[index]] ?? rows[index];
  const tied: number[] = [];
  let places = nearest.length;
  for (let index = 0; index < count; index++) {
    if (distances[index] < tiedFrom) places--;
    else if (distances[index] <= reach) tied.push(originOf(index));
  }
  const isCrowd = tied.length > 2 * nearest.length;
  const lastChosen = isCrowd ? Infinity : tied.sort((a, b) => a - b)[places - 1];
  const tiedWeight = isCrowd ? places / tied.length : 1;
  let total = 0;
  for (let index = 0; index < count; index++) {
    const distance = distances[index];
    if (distance > reach || (distance >= tiedFrom && originOf(index) > lastChosen)) continue;
    let weight = distance < tiedFrom ? 1 : tiedWeight;
    if (voters.byDistance && nearest[0] === 0) weight = distance === 0 ? 1 : 0;
    else if (voters.byDistance) {
      weight /= voters.metric === "euclidean" ? Math.sqrt(distance) : distance;
    }
    const target = voters.targets[rows[index]];
    if (voters.classes > 0) answer[target] += weight;
    else answer[0] += weight * target;
    total += weight;
  }
  for (let output = 0; output < answer.length; output++) answer[output] /= total;
}

const askNeighbours = defineTask({
  id: "kumquat/ask-neighbours",
  run(job: { voters: Voters; queries: Matrix; from: number; to: number }, ctx): Float64Array {
    const { voters, queries, from, to } = job;
    const { points, metric } = voters;
    const search =
      points.kind === "dense"
        ? denseSearch(points, voters.axis, queries as DenseMatrix, metric)
        : sparseSearch(points, queries as SparseMatrix, metric);
    const found = new Neighbours(voters.neighbors, points.rows);
    const outputs = voters.classes || 1;
    const answers = new Float64Array((to - from) * outputs);
    for (let done = 0; done < to - from; done++) {
      ctx.progress(done / (to - from));
      found.reset();
      search(from + done, found);
      vote(voters, found, answers.subarray(done * outputs, (done + 1) * outputs));
    }
    return answers;
  },
});

/** Predicts from the nearest training rows. It does not scale the features. */
export const knnLearner = defineLearner({
  id: "kumquat/knn",
  name: "kNN",
  targets: ["categorical", "numeric"],
  options: z.object({
    neighbors: z.int().min(1).default(5).meta({ title: "Number of neighbours" }),
    metric: z
      .enum(["euclidean", "manhattan", "chebyshev", "mahalanobis"])
      .default("euclidean")
      .meta({ title: "Distance" }),
    weights: z
      .enum(["uniform", "distance"])
      .default("uniform")
      .meta({ title: "Weights", labels: { uniform: "Equal", distance: "By inverse distance" } }),
  }),

  fit(data, { neighbors, metric, weights }, { target, warn, progress }): KnnState {
    if (neighbors > data.length) {
      warn(`The data has only ${counted(data.length, "row")}, so all of them are neighbours.`);
    }
    const whiten = metric === "mahalanobis";
    const space = fitSpace(data, whiten, progress);

    const all = pointsOf(space, data);
    const sorted = all.kind === "dense" ? alongWidestAxis(all, space.encoding, whiten) : undefined;
    const numbers = data.numbers(target.name);
    const targets = sharedArray(Float64Array, data.length);
    for (let place = 0; place < targets.length; place++) {
      targets[place] = numbers[sorted?.order[place] ?? place];
    }
    const voters: Voters = {
      points: sorted?.points ?? all,
      axis: sorted?.axis ?? 0,
      origins: sorted?.order,
      targets,
      classes: target.values.length,
      neighbors: Math.min(neighbors, data.length),
      metric: whiten ? "euclidean" : metric,
      byDistance: weights === "distance",
    };
    return { space, voters };
  },

  async predict({ space, voters }, data, ctx) {
    const job = { voters, queries: pointsOf(space, data) };
    const size = { count: data.length, steps: data.length * voters.points.rows };
    const parts = await spread(ctx, askNeighbours, job, size);
    const answers = new Float64Array(data.length * (voters.classes || 1));
    parts.reduce((start, part) => (answers.set(part, start), start + part.length), 0);
    return answers;
  },
});
