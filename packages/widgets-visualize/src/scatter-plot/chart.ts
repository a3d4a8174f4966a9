import type { Memo } from "@kumquat/core";
import { formatValue, type Table, type Variable } from "@kumquat/table";
import { extentOf, type Range, type Shape } from "@kumquat/ui/raster";
import { memoColoring, type ColorKey } from "../columns/coloring.js";
import { fitLines, type Fit } from "../statistics/regression.js";
import { shapesOf, sizeShare } from "./symbols.js";

/** The columns in use. */
export interface Roles {
  readonly x: Variable;
  readonly y: Variable;
  readonly color?: Variable;
  readonly size?: Variable;
  readonly shape?: Variable;
  readonly label?: Variable;
}

export interface ScatterAxis {
  readonly title: string;
  readonly type: "linear" | "log" | "time";
  readonly labels?: readonly string[];
  readonly extent: Range;
}

/** What the view needs besides the points. */
export interface ScatterChart {
  readonly rows: number;
  readonly names: { readonly [Role in keyof Roles]: string };
  readonly x: ScatterAxis;
  readonly y: ScatterAxis;
  readonly colors?: ColorKey;
  readonly shapes?: readonly { readonly label: string; readonly symbol: Shape }[];
  /** Sizes as multiples of the point size. */
  readonly sizes?: readonly { readonly label: string; readonly factor: number }[];
  readonly fits: readonly (Fit & { readonly label: string; readonly color?: string })[];
}

/** More lines than this could not be told apart. */
const MOST_FITS = 10;

export const memoShapes = (table: Table, name: string, memo: Memo) =>
  memo("shapes", [table, name], () => shapesOf(table, table.domain.get(name)));

/** The two axes, which span the rows that can be drawn, and how many rows those are. */
export function axesOf(table: Table, roles: Roles, logs: readonly [boolean, boolean]) {
  const variables = [roles.x, roles.y];
  const [x, y] = variables.map(({ name }) => table.numbers(name));
  const isLog = variables.map(({ type }, axis) => logs[axis] && type === "numeric");
  const [floorX, floorY] = isLog.map((log) => (log ? 0 : -Infinity));
  let [drawn, left, right, bottom, top] = [0, Infinity, -Infinity, Infinity, -Infinity];
  for (let row = 0; row < x.length; row++) {
    if (!(x[row] > floorX && x[row] < Infinity && y[row] > floorY && y[row] < Infinity)) continue;
    drawn++;
    if (x[row] < left) left = x[row];
    if (x[row] > right) right = x[row];
    if (y[row] < bottom) bottom = y[row];
    if (y[row] > top) top = y[row];
  }
  const [xAxis, yAxis] = variables.map(({ name, type, values }, axis): ScatterAxis => ({
    title: name,
    type: isLog[axis] ? "log" : type === "time" ? "time" : "linear",
    labels: type === "categorical" ? values : undefined,
    extent: axis === 0 ? [left, right] : [bottom, top],
  }));
  return { drawn, x: xAxis, y: yAxis };
}

function sizeKey(table: Table, variable: Variable): ScatterChart["sizes"] {
  const range = extentOf(table.numbers(variable.name));
  if (!range) return [];
  const middle = range[0] / 2 + range[1] / 2;
  const rounded =
    variable.type === "time" ? middle - (middle % 86_400_000) : +middle.toPrecision(2);
  const values = new Set([
    range[0],
    rounded > range[0] && rounded < range[1] ? rounded : middle,
    range[1],
  ]);
  return [...values].map((value) => ({
    label: formatValue(variable, value),
    factor: sizeShare(value, range),
  }));
}

/** Lines that are straight in the picture: on a logarithmic axis, they are fitted to the logarithms. */
function fitsOf(
  table: Table,
  roles: Roles,
  axes: readonly ScatterAxis[],
  memo: Memo,
): ScatterChart["fits"] {
  const logs = axes.map(({ type }) => type === "log");
  const [x, y] = axes.map(({ title }, axis) =>
    logs[axis] ? table.numbers(title).map(Math.log) : table.numbers(title),
  );
  const back = ([from, to]: Range, axis: number): Range =>
    logs[axis] ? [Math.exp(from), Math.exp(to)] : [from, to];
  const lines = (
    names: readonly { label: string; color?: string }[],
    groupOf: (row: number) => number,
  ) =>
    fitLines(x, y, groupOf, names.length).flatMap((fit, index) =>
      fit ? [{ ...names[index], r: fit.r, x: back(fit.x, 0), y: back(fit.y, 1) }] : [],
    );
  const overall = lines([{ label: "All" }], () => 0);
  if (roles.color?.type !== "categorical") return overall;
  const { key, colors } = memoColoring(table, roles.color.name, memo);
  if (key.levels.length < 2 || key.levels.length > MOST_FITS) return overall;
  return [...lines(key.levels, (row) => colors.codes[row]), ...overall];
}

export function chartOf(
  table: Table,
  roles: Roles,
  { x, y }: Pick<ScatterChart, "x" | "y">,
  regression: boolean,
  memo: Memo,
): ScatterChart {
  const { color, shape, size, label } = roles;
  return {
    rows: table.length,
    names: {
      x: x.title,
      y: y.title,
      color: color?.name,
      shape: shape?.name,
      size: size?.name,
      label: label?.name,
    },
    x,
    y,
    colors: color && memoColoring(table, color.name, memo).key,
    shapes: shape && memoShapes(table, shape.name, memo).key,
    sizes: size && sizeKey(table, size),
    fits: regression ? fitsOf(table, roles, [x, y], memo) : [],
  };
}
