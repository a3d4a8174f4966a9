import type { Variable } from "./variable.js";

/** A number in at most `digits` significant digits. Whole numbers keep all theirs. */
export function formatNumber(value: number, digits = 6): string {
  if (Number.isNaN(value)) return "?";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "-∞";
  if (Number.isInteger(value)) return String(value);
  return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : +value.toPrecision(digits));
}

/** A time in UTC, as `2024-01-15` or `2024-01-15 08:30:00`. */
export function formatTime(milliseconds: number): string {
  const date = new Date(milliseconds);
  if (Number.isNaN(date.getTime())) return formatNumber(milliseconds);
  return date
    .toISOString()
    .replace(/(T00:00:00\.000|\.000)?Z$/, "")
    .replace("T", " ");
}

/** A value as people read it, from the number that `table.numbers` gives for it. */
export function formatValue(variable: Pick<Variable, "type" | "values">, value: number): string {
  if (variable.type === "categorical") return variable.values[value] ?? "?";
  return variable.type === "time" ? formatTime(value) : formatNumber(value);
}
