import { stackColumns } from "../../columns/concat.js";
import { sparseEntries } from "../../columns/sparse.js";
import { isSparse, lengthOf, type ColumnData } from "../../columns/storage.js";
import { encodeTexts } from "../../columns/text.js";
import { Variable, type VariableType } from "../../domain/variable.js";
import type { StoredColumn } from "../../table/read.js";
import { withCategories } from "../categories.js";
import { entriesOfDense, packSparse, type Entries } from "../pack.js";
import { readAsText } from "../texts.js";
import { definedMask } from "../values.js";

/** One column as each table has it, or undefined for a table that lacks it. */
export type Pieces = readonly (StoredColumn | undefined)[];

const present = (pieces: Pieces) => pieces.filter((piece) => piece !== undefined);

function missingData(type: VariableType, length: number): ColumnData {
  if (type === "text") return encodeTexts(new Array<string>(length));
  return type === "categorical"
    ? new Int32Array(length).fill(-1)
    : new Float64Array(length).fill(NaN);
}

function textData(column: StoredColumn): ColumnData {
  if (column.variable.type === "text") return column.data;
  const read = readAsText(column);
  return encodeTexts(Array.from({ length: lengthOf(column.data) }, (_, row) => read(row)));
}

/** A reader has to guess the type of a column with no values, so such a piece has no say. */
function withoutBlanks(pieces: Pieces): Pieces {
  if (new Set(present(pieces).map(({ variable }) => variable.type)).size === 1) return pieces;
  const filled = pieces.map((piece) =>
    piece && definedMask(piece.data).includes(1) ? piece : undefined,
  );
  return present(filled).length > 0 ? filled : pieces;
}

const originOf = ({ variable: { derivation } }: StoredColumn) =>
  derivation && `${derivation.step.key} ${derivation.index}`;

/** A column that mixes units can claim none. */
function withCommonUnit(variable: Variable, given: readonly StoredColumn[]): Variable {
  const { unit, ...attributes } = variable.attributes ?? {};
  const agrees = (piece: StoredColumn) => (piece.variable.attributes?.unit ?? unit) === unit;
  return unit === undefined || given.every(agrees) ? variable : { ...variable, attributes };
}

/** The variable that can hold every piece: the first one's, with all categories, or else text. */
function commonVariable(given: readonly StoredColumn[]): Variable {
  const [{ variable: first }] = given;
  if (given.some(({ variable }) => variable.type !== first.type)) return Variable.text(first.name);
  const { derivation, ...plain } = first;
  if (new Set(given.map(originOf)).size === 1 && derivation) return first;
  if (first.type !== "categorical") return plain;
  const values = [...new Set(given.flatMap(({ variable }) => variable.values))];
  return { ...plain, values, colors: Variable.categorical("", values, first).colors };
}

function stackDense(variable: Variable, pieces: Pieces, lengths: readonly number[]): ColumnData {
  const parts = pieces.map((piece, index) => {
    if (!piece) return missingData(variable.type, lengths[index]);
    if (variable.type === "text") return textData(piece);
    const { values } = piece.variable;
    const aligned = values.every((value, code) => value === variable.values[code]);
    return aligned ? piece.data : withCategories(piece, variable.values).data;
  });
  return stackColumns(parts.map((part) => [part]))[0];
}

function entriesOf(pieces: Pieces, lengths: readonly number[]): Entries[] {
  let end = 0;
  return pieces.flatMap((piece, index) => {
    const start = (end += lengths[index]) - lengths[index];
    if (!piece) return [];
    const { data } = piece;
    return {
      ...(isSparse(data) ? sparseEntries(data) : entriesOfDense(data as Float64Array)),
      start,
    };
  });
}

/**
 * Stacks each column's pieces, for tables of the given lengths. Where a table lacks a column, its
 * rows are missing, or zero if the column is sparse. All sparse columns end up in one block.
 */
export function stackAlike(all: readonly Pieces[], lengths: readonly number[]) {
  const retyped: string[] = [];
  const unlinked: string[] = [];
  const plans = all.map((original) => {
    const pieces = withoutBlanks(original);
    const given = present(pieces);
    const variable = {
      ...withCommonUnit(commonVariable(given), given),
      name: present(original)[0].variable.name,
    };
    if (
      given.some((piece) => /numeric|time/.test(piece.variable.type) && variable.type === "text")
    ) {
      retyped.push(variable.name);
    } else if (new Set(given.map(originOf)).size > 1) unlinked.push(variable.name);
    const sparse = variable.type === "numeric" && given.some(({ data }) => isSparse(data));
    return { variable, pieces, sparse };
  });

  const block = packSparse(
    lengths.reduce((sum, length) => sum + length, 0),
    plans.filter(({ sparse }) => sparse).map(({ pieces }) => entriesOf(pieces, lengths)),
  );
  let next = 0;
  const columns = plans.map(({ variable, pieces, sparse }): StoredColumn => {
    return { variable, data: sparse ? block[next++] : stackDense(variable, pieces, lengths) };
  });
  return { columns, retyped, unlinked };
}
