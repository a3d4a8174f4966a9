import type { DenseMatrix, Matrix, SparseMatrix } from "../../learners/numeric/matrix.js";
import { addRow, rowDot } from "../vectors.js";

/** Fills `out` with something about a row and each of the rows before it. */
export type Kernel = (row: number, out: Float64Array) => void;

/** What a difference in one column adds to a distance. */
export type Cost = "squared" | "absolute" | "unequal";

function denseDifferences({ values, width }: DenseMatrix, cost: Cost): Kernel {
  return (row, out) => {
    const own = values.subarray(row * width, (row + 1) * width);
    for (let other = 0, at = 0; other < row; other++) {
      let total = 0;
      if (cost === "squared") {
        for (let i = 0; i < width; i++) {
          const difference = own[i] - values[at++];
          total += difference * difference;
        }
      } else if (cost === "absolute") {
        for (let i = 0; i < width; i++) total += Math.abs(own[i] - values[at++]);
      } else for (let i = 0; i < width; i++) total += +(own[i] !== values[at++]);
      out[other] = total;
    }
  };
}

function sparseDifferences({ values, offsets, columns }: SparseMatrix, cost: Cost): Kernel {
  const [squared, absolute] = [cost === "squared", cost === "absolute"];
  const costOf = (by: number) => (squared ? by * by : absolute ? Math.abs(by) : +(by !== 0));
  return (row, out) => {
    const ownEnd = offsets[row + 1];
    for (let other = 0; other < row; other++) {
      const end = offsets[other + 1];
      let own = offsets[row];
      let at = offsets[other];
      let total = 0;
      while (own < ownEnd && at < end) {
        const ahead = columns[own] - columns[at];
        total += costOf((ahead <= 0 ? values[own++] : 0) - (ahead >= 0 ? values[at++] : 0));
      }
      while (own < ownEnd) total += costOf(values[own++]);
      while (at < end) total += costOf(values[at++]);
      out[other] = total;
    }
  };
}

/** The summed cost of the differences between two rows. */
export function differences(matrix: Matrix, cost: Cost): Kernel {
  return matrix.kind === "dense" ? denseDifferences(matrix, cost) : sparseDifferences(matrix, cost);
}

/** Something computed from the dot product of two rows. */
export function products(
  matrix: Matrix,
  finish: (product: number, row: number, other: number) => number,
): Kernel {
  const own = new Float64Array(matrix.width);
  return (row, out) => {
    addRow(matrix, row, 1, own);
    for (let other = 0; other < row; other++) {
      out[other] = finish(rowDot(matrix, other, own), row, other);
    }
    addRow(matrix, row, -1, own);
  };
}

/** Adds 1 where two rows' categories differ, or the chance that they do if one is unknown. */
export function categoryMismatches(codes: Int32Array, categories: number): Kernel {
  const counts = new Float64Array(categories);
  for (const code of codes) if (code >= 0) counts[code]++;
  const known = counts.reduce((total, count) => total + count, 0);
  const shares = counts.map((count) => count / known);
  const bothUnknown = 1 - shares.reduce((total, share) => total + share * share, 0);
  return (row, out) => {
    if (known === 0) return;
    const own = codes[row];
    for (let other = 0; other < row; other++) {
      const code = codes[other];
      if ((own | code) >= 0) out[other] += +(own !== code);
      else out[other] += own === code ? bothUnknown : 1 - shares[Math.max(own, code)];
    }
  };
}
