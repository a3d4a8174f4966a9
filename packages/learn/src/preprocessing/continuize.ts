import { z } from "@kumquat/core";
import { defineTransform, sharedArray, sparseColumns, Variable } from "@kumquat/table";
import type { Column, ColumnData, Table } from "@kumquat/table";
import { definePreprocessor } from "../learners/contract/preprocessor.js";
import { computeColumns, replaceColumns } from "./columns.js";
import { modeOf } from "./statistics.js";

/** More indicators than this for one column are stored as a sparse block. */
const MOST_DENSE = 64;

function sparseIndicators(codes: Int32Array, marked: readonly number[]): ColumnData[] {
  const places = new Map(marked.map((code, place) => [code, place]));
  const width = marked.length;
  const offsets = sharedArray(Int32Array, codes.length + 1);
  codes.forEach(
    (code, row) => (offsets[row + 1] = offsets[row] + (code < 0 ? width : +places.has(code))),
  );
  const columns = sharedArray(Int32Array, offsets[codes.length]);
  const values = sharedArray(Float64Array, columns.length);
  codes.forEach((code, row) => {
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      columns[entry] = places.get(code) ?? entry - offsets[row];
      values[entry] = code < 0 ? NaN : 1;
    }
  });
  return sparseColumns({ width, offsets, columns, values });
}

function fromCodes(codes: Int32Array, numberOf: (code: number) => number): Float64Array {
  const numbers = sharedArray(Float64Array, codes.length);
  for (let row = 0; row < codes.length; row++)
    numbers[row] = codes[row] < 0 ? NaN : numberOf(codes[row]);
  return numbers;
}

const codesOf = (inputs: Table) => inputs.codes(inputs.domain.names[0]);

const indicators = defineTransform<{ marked: readonly number[] }>({
  id: "kumquat/indicators",
  apply: (inputs, { marked }) =>
    marked.length > MOST_DENSE
      ? sparseIndicators(codesOf(inputs), marked)
      : marked.map((wanted) => fromCodes(codesOf(inputs), (code) => +(code === wanted))),
});

const ordinal = defineTransform<{ divisor: number }>({
  id: "kumquat/ordinal",
  apply: (inputs, { divisor }) => [fromCodes(codesOf(inputs), (code) => code / divisor)],
});

const METHODS = [
  "indicators",
  "firstAsBase",
  "frequentAsBase",
  "binaryOnly",
  "ordinal",
  "normalizedOrdinal",
  "remove",
] as const;

/** Turns categorical features into numbers. A missing value stays missing. */
export const continuize = definePreprocessor({
  id: "kumquat/continuize",
  name: "Continuize",
  options: z.object({ method: z.enum(METHODS).default("indicators") }),
  apply: (data, { method }) =>
    replaceColumns(data, (variable, freeName): Column[] | undefined => {
      const { name, type, role, values } = variable;
      if (type !== "categorical" || role !== "feature") return undefined;
      if (method === "remove" || (method === "binaryOnly" && values.length > 2)) return [];
      if (method === "ordinal" || method === "normalizedOrdinal") {
        const divisor = method === "ordinal" ? 1 : Math.max(1, values.length - 1);
        return computeColumns(data, ordinal, [variable], { divisor }, [Variable.numeric(name)]);
      }
      const base =
        method === "indicators" ? -1 : method === "frequentAsBase" ? modeOf(data, name) : 0;
      const marked = [...values.keys()].filter((code) => code !== base);
      const outputs = marked.map((code) => Variable.numeric(freeName(`${name}=${values[code]}`)));
      return computeColumns(data, indicators, [variable], { marked }, outputs);
    }),
});
