import { UserError } from "@kumquat/core";
import compile from "watr/compile";
import { SOURCE } from "./source.js";

/** Addresses and sizes are in bytes. A column's `height` is a multiple of eight numbers. */
export interface Kernels {
  /**
   * For each row whose address is listed: its two lowest squared distances, then the one to each
   * centre. Centres come in groups of eight, which lie interleaved column by column.
   */
  squares(
    list: number,
    listEnd: number,
    width: number,
    centres: number,
    centresEnd: number,
    out: number,
  ): void;
  /** Replaces each value by `(value - mean) * factor`, or by 0 if that is not finite. */
  centre(start: number, end: number, mean: number, factor: number): void;
  /** Adds the dot products of one column with four adjacent ones to the four numbers at `out`. */
  products(own: number, others: number, height: number, out: number): void;
  /** The weighted sum of adjacent columns. */
  weigh(columns: number, height: number, weights: number, weightsEnd: number, out: number): void;
}

const PAGE = 65_536;
const MOST_BYTES = 2 ** 31;

let compiled: WebAssembly.Module | undefined;

export const roundUp = (count: number, step: number): number => step * Math.ceil(count / step);

export const endOf = (array: Float64Array): number => array.byteOffset + array.byteLength;

/** Zeroed arrays of these lengths that the kernels can reach. An address is a `byteOffset`. */
export function workspace(...lengths: number[]): { kernels: Kernels; arrays: Float64Array[] } {
  let bytes = 0;
  const starts = lengths.map(
    (length) => (bytes += roundUp(8 * length, 64)) - roundUp(8 * length, 64),
  );
  if (bytes > MOST_BYTES) {
    const size = `${(bytes / 1e9).toFixed(1)} GB`;
    throw new UserError(`This would take ${size}. Use fewer features, clusters or components.`);
  }
  compiled ??= new WebAssembly.Module(compile(SOURCE));
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) || 1 });
  const { exports } = new WebAssembly.Instance(compiled, { host: { memory } });
  return {
    kernels: exports as unknown as Kernels,
    arrays: lengths.map((length, i) => new Float64Array(memory.buffer, starts[i], length)),
  };
}
