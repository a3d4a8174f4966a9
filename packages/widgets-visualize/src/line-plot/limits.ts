import type { LineChart } from "./chart.js";

/** Are the lines few and short enough to go to the view as vectors? */
export const fitsVectors = ({ rows, names }: LineChart): boolean =>
  rows <= 500 && rows * names.length <= 20_000;
