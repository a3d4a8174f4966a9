import { defineTransform, derive, sharedArray, Table, Variable } from "@kumquat/table";
import type { Transform } from "@kumquat/table";
import { workContext, type WorkOptions } from "../../learners/contract/context.js";
import { encode, encodedNames, type Encoding } from "../../learners/numeric/encoding.js";
import { distinctNames } from "../../names.js";
import { orient } from "../eigen.js";
import { centredEncoding, restoreEncoding, storeEncoding, usableFeatures } from "../features.js";
import { totalVariance, type StoredEncoding } from "../features.js";
import { dot, rowDot } from "../vectors.js";
import { centreOf, principalAxes } from "./axes.js";
import { scoresAlong } from "./blocks.js";

/** Principal components, from the one of greatest variance down. It is plain data. */
export interface Pca {
  readonly encoding: Encoding;
  /** For each component, the weight of each of the encoding's columns. */
  readonly axes: readonly Float64Array[];
  readonly variances: readonly number[];
  /** Each component's share of the variance of all the columns. */
  readonly ratios: readonly number[];
  /** False if the search for the components of a wide table stopped early. */
  readonly converged: boolean;
}

/** What {@link fitPca} takes. */
export interface PcaOptions {
  /** The most components to find. There are fewer if the data has fewer dimensions. */
  readonly components: number;
  /** Gives each column a deviation of 1 first. */
  readonly normalize?: boolean;
}

/** A variance this far below the largest is rounding noise. */
const NOISE = 1e-14;

/** Finds principal components. Categories become indicators, and gaps the column's mean. */
export function fitPca(table: Table, options: PcaOptions, work: WorkOptions = {}): Pca {
  const { progress } = workContext(work, () => undefined);
  const encoding = centredEncoding(table, usableFeatures(table, 2), () => !!options.normalize);
  const count = Math.min(options.components, encoding.width, table.length - 1);
  const { values, vectors, converged } = principalAxes(encoding, table, count, progress);
  const variances = values.filter((variance) => variance > NOISE * values[0]);
  const total = (totalVariance(encoding) * table.length) / (table.length - 1);
  const axes = vectors.slice(0, variances.length).map(orient);
  return { encoding, axes, variances, ratios: variances.map((each) => each / total), converged };
}

interface Projection {
  readonly encoding: StoredEncoding;
  readonly axes: readonly Float64Array[];
}

/** Computes the columns of {@link pcaVariables}. */
const pcaTransform: Transform<Projection> = defineTransform<Projection>({
  id: "kumquat/pca",
  apply(inputs, { encoding: stored, axes }) {
    const encoding = restoreEncoding(stored, inputs);
    if (!encoding.sparse) return scoresAlong(axes, encoding, inputs);
    const [matrix, centre] = [encode(encoding, inputs), centreOf(encoding)];
    return axes.map((axis) => {
      const [scores, offset] = [sharedArray(Float64Array, inputs.length), dot(centre, axis)];
      for (let row = 0; row < scores.length; row++)
        scores[row] = rowDot(matrix, row, axis) - offset;
      return scores;
    });
  },
});

/** The first components as variables "PC1", "PC2"… `table.transform` computes them for any data. */
export function pcaVariables({ encoding, axes }: Pca, count = axes.length): Variable[] {
  const projection = { encoding: storeEncoding(encoding), axes: axes.slice(0, count) };
  const outputs = projection.axes.map((_, index) => Variable.numeric(`PC${index + 1}`));
  return derive(pcaTransform, encoding.features, projection, outputs);
}

/** A row for each of the first components, with the weight of each column, its name and its share. */
export function pcaComponents({ encoding, axes, ratios }: Pca, count = axes.length): Table {
  const kept = axes.slice(0, count);
  const names = distinctNames([...encodedNames(encoding), "Component", "Variance"]);
  const [component, variance] = names.splice(-2);
  return Table.fromColumns([
    ...names.map((name, column) => ({
      variable: Variable.numeric(name),
      data: Float64Array.from(kept, (axis) => axis[column]),
    })),
    { variable: Variable.text(component), data: kept.map((_, index) => `PC${index + 1}`) },
    { variable: Variable.numeric(variance, { role: "meta" }), data: ratios.slice(0, kept.length) },
  ]);
}
