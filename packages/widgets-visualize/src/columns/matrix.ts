import { info, messageSet, type Memo, type MessageHandles } from "@kumquat/core";
import { counted } from "@kumquat/table";
import type { Table, Variable } from "@kumquat/table";
import { grouped } from "./words.js";

export const matrixMessages = messageSet({
  manyColumns: info("Only the first {shown} of {all} columns are shown. Choose the ones you need."),
  gaps: info("Not shown: {values}."),
});

/** Numeric columns side by side. */
export interface Matrix {
  readonly names: readonly string[];
  readonly columns: readonly Float64Array[];
}

const MOST_COLUMNS = 2000;
/** Sparse columns are written out in full, so there is a limit to their cells. */
const MOST_SPARSE_CELLS = 25_000_000;

/** As many of the columns as can be shown. It says what is left out. Queries recall it as "matrix". */
export function matrixOf(
  data: Table,
  variables: readonly Variable[],
  ctx: { memo: Memo; messages: MessageHandles<typeof matrixMessages> },
): Matrix {
  const names: string[] = [];
  let sparseCells = 0;
  for (const { name } of variables) {
    if (data.isSparse(name)) sparseCells += data.length;
    if (names.length === MOST_COLUMNS || (sparseCells > MOST_SPARSE_CELLS && names.length > 0))
      break;
    names.push(name);
  }
  const matrix = ctx.memo("matrix", [data, names], () => {
    const columns = names.map((name) => data.numbers(name));
    let gaps = 0;
    for (const values of columns) {
      for (let row = 0; row < values.length; row++) if (!Number.isFinite(values[row])) gaps++;
    }
    return { names, columns, gaps };
  });
  if (names.length < variables.length) {
    ctx.messages.manyColumns({ shown: grouped(names.length), all: grouped(variables.length) });
  }
  if (matrix.gaps > 0)
    ctx.messages.gaps({ values: counted(matrix.gaps, "missing or infinite value") });
  return matrix;
}

export const NO_VALUES = "Every value of these columns is missing or infinite. Choose others.";
