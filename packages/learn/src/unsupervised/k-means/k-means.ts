import { defineTask, UserError, type Task } from "@kumquat/core";
import { defineTransform, derive, Table, Variable, type Transform } from "@kumquat/table";
import { workContext, type WorkOptions } from "../../learners/contract/context.js";
import { encode, encodedNames, type Encoding } from "../../learners/numeric/encoding.js";
import { distinctNames } from "../../names.js";
import type { Matrix } from "../../learners/numeric/matrix.js";
import { createRandom } from "../../learners/numeric/random.js";
import { centredEncoding, restoreEncoding, storeEncoding, usableFeatures } from "../features.js";
import { totalVariance, type StoredEncoding } from "../features.js";
import { assign, centresAt } from "./centres.js";
import { refine } from "./lloyd.js";
import { rulerFor } from "./ruler.js";
import { distinctRows, spreadRows } from "./seeding.js";

/** What {@link fitKMeans} takes. */
export interface KMeansOptions {
  readonly k: number;
  /** Gives each dense numeric column a deviation of 1 first. */
  readonly normalize?: boolean;
  /** How the first centres are chosen. The default is k-means++. */
  readonly initialization?: "k-means++" | "random";
  /** The best of so many runs is kept. The default is 10. */
  readonly starts?: number;
  /** The most iterations of one run. The default is 300. */
  readonly iterations?: number;
  readonly seed?: number;
}

/** Clusters, numbered in the order in which their first rows come. It is plain data. */
export interface KMeans {
  readonly k: number;
  readonly encoding: Encoding;
  /** One centre after another, in the encoding's columns and scale. */
  readonly centres: Float64Array;
  /** The cluster of each row that it was fitted on. */
  readonly labels: Int32Array;
  /** The sum of the squared distances from the rows to their centres. */
  readonly inertia: number;
  readonly converged: boolean;
}

interface Start extends Required<Omit<KMeansOptions, "normalize" | "starts">> {
  readonly matrix: Matrix;
  readonly tolerance: number;
  readonly start: number;
}

type Outcome = Pick<KMeans, "centres" | "inertia" | "converged">;

/** Of the mean variance of the columns. */
const TOLERANCE = 1e-4;
/** Less work for each iteration than this is not worth another thread. */
const WORTH_A_THREAD = 200_000;

/** One run of k-means. */
const kMeansTask: Task<Start, Outcome> = defineTask<Start, Outcome>({
  id: "kumquat/k-means",
  run(args, { progress }) {
    const { matrix, k } = args;
    const [random, ruler] = [createRandom(args.seed, args.start), rulerFor(matrix, k)];
    const rows =
      args.initialization === "random"
        ? distinctRows(matrix, k, random)
        : spreadRows(ruler, k, random, () => progress(0));
    const centres = centresAt(matrix, rows);
    const converged = refine(ruler, centres, args, progress);
    return { centres, converged, inertia: assign(ruler, centres).inertia };
  },
});

/** Clusters a table's rows. Categories become indicators, and gaps the column's mean. */
export async function fitKMeans(
  table: Table,
  options: KMeansOptions,
  work: WorkOptions = {},
): Promise<KMeans> {
  const { k, initialization = "k-means++", starts = 10, iterations = 300, seed = 0 } = options;
  if (![k, starts, iterations].every((count) => Number.isInteger(count) && count > 0)) {
    throw new UserError("The numbers of clusters, starts and iterations are whole and above 0.");
  }
  const scaled = ({ name, type }: Variable) =>
    !!options.normalize && type !== "categorical" && !table.isSparse(name);
  const encoding = centredEncoding(table, usableFeatures(table, 2), scaled);
  const matrix = encode(encoding, table);
  const distinct = distinctRows(matrix, k).length;
  if (distinct < k) {
    throw new UserError(`The data has only ${distinct} distinct rows, too few for ${k} clusters.`);
  }

  const { width } = encoding;
  const tolerance = (TOLERANCE * totalVariance(encoding)) / width;
  const spread = matrix.values.length * k >= WORTH_A_THREAD;
  const ctx = workContext({ ...work, task: spread ? work.task : undefined }, () => undefined);
  const shares = new Array<number>(starts).fill(0);
  const runs = shares.map(async (_, start) => {
    const progress = (share: number) => {
      shares[start] = share;
      // A report from another thread may arrive after a stop, when throwing would reach nobody.
      if (!ctx.signal.aborted) ctx.progress(shares.reduce((sum, each) => sum + each) / starts);
    };
    const args = { matrix, k, initialization, iterations, tolerance, seed, start };
    const outcome = await ctx.task(kMeansTask, args, { progress });
    progress(1);
    return outcome;
  });
  const best = (await Promise.all(runs)).reduce((a, b) => (b.inertia < a.inertia ? b : a));

  const ruler = rulerFor(matrix, k);
  const order = new Set(assign(ruler, best.centres).labels);
  for (let centre = 0; centre < k; centre++) order.add(centre);
  const centres = new Float64Array(k * width);
  [...order].forEach((from, to) => {
    centres.set(best.centres.subarray(from * width, (from + 1) * width), to * width);
  });
  return { k, encoding, centres, converged: best.converged, ...assign(ruler, centres) };
}

interface Centres {
  readonly encoding: StoredEncoding;
  readonly centres: Float64Array;
}

/** Computes the column of {@link kMeansVariable}. */
const kMeansTransform: Transform<Centres> = defineTransform<Centres>({
  id: "kumquat/k-means",
  apply(inputs, { encoding, centres }) {
    const matrix = encode(restoreEncoding(encoding, inputs), inputs);
    return [assign(rulerFor(matrix, centres.length / matrix.width), centres).labels];
  },
});

/** A meta with the values "C1", "C2"… `table.transform` gives any row its nearest centre. */
export function kMeansVariable({ k, encoding, centres }: KMeans, name = "Cluster"): Variable {
  const values = Array.from({ length: k }, (_, index) => `C${index + 1}`);
  const cluster = Variable.categorical(name, values, { role: "meta" });
  const parameters = { encoding: storeEncoding(encoding), centres };
  return derive(kMeansTransform, encoding.features, parameters, [cluster])[0];
}

/** A row for each centre, in the data's own units. A category's column holds its share. */
export function kMeansCentroids({ k, encoding, centres }: KMeans): Table {
  const { width, scales, shifts, features } = encoding;
  const times = new Set(features.filter(({ type }) => type === "time").map(({ name }) => name));
  return Table.fromColumns(
    distinctNames(encodedNames(encoding)).map((name, column) => ({
      variable: times.has(name) ? Variable.time(name) : Variable.numeric(name),
      data: Float64Array.from({ length: k }, (_, centre) => {
        return centres[centre * width + column] * scales[column] + shifts[column];
      }),
    })),
  );
}
