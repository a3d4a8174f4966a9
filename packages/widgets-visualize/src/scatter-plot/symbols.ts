import { sharedArray, type Table, type Variable } from "@kumquat/table";
import { extentOf, SHAPES, type Range } from "@kumquat/ui/raster";
import { levelsOf } from "../columns/levels.js";

const [SMALLEST, LARGEST, UNKNOWN] = [0.55, 2.2, 0.3];
/** The last symbol is kept for missing values. */
const FOR_CATEGORIES = SHAPES.length - 1;

/** A diameter as a multiple of the point size. It is the area that grows with the value. */
export function sizeShare(value: number, [low, high]: Range): number {
  if (Number.isNaN(value)) return UNKNOWN;
  if (low === high) return 1;
  const share = Math.max(0, Math.min(1, (value / 2 - low / 2) / (high / 2 - low / 2)));
  return Math.sqrt(SMALLEST ** 2 + share * (LARGEST ** 2 - SMALLEST ** 2));
}

export function sizesOf(table: Table, name: string, pointSize: number): Float32Array {
  const values = table.numbers(name);
  const range = extentOf(values) ?? [0, 0];
  const sizes = sharedArray(Float32Array, values.length);
  for (let row = 0; row < sizes.length; row++)
    sizes[row] = pointSize * sizeShare(values[row], range);
  return sizes;
}

/** A symbol for each row. While there are enough symbols, a filter changes none. */
export function shapesOf(table: Table, variable: Variable) {
  const { levels, codes } = levelsOf(table, variable, FOR_CATEGORIES);
  const symbols = levels.map(({ values: [value] }, index) => {
    if (value === null) return FOR_CATEGORIES;
    return variable.values.length <= FOR_CATEGORIES ? variable.values.indexOf(value) : index;
  });
  for (let row = 0; row < codes.length; row++) codes[row] = symbols[codes[row]];
  const key = levels.map(({ label }, index) => ({ label, symbol: SHAPES[symbols[index]] }));
  return { key, codes, levels };
}

/** A number from -1 to 1 that depends on nothing but its arguments. */
function noise(id: number, axis: number): number {
  let hash = Math.imul(2 * id + axis + 1, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) / 2 ** 31;
}

/** Values moved by up to `reach`, or by up to that factor's logarithm. A row always moves alike. */
export function jittered(
  table: Table,
  name: string,
  axis: number,
  reach: number,
  log: boolean,
): Float64Array {
  const values = table.numbers(name);
  const { numbers } = table.rowIds;
  const moved = sharedArray(Float64Array, values.length);
  for (let row = 0; row < moved.length; row++) {
    const shift = reach * noise(numbers ? numbers[row] : row, axis);
    moved[row] = log ? values[row] * Math.exp(shift) : values[row] + shift;
  }
  return moved;
}
