import type { OrangeSettings } from "@kumquat/core";

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export const recordOf = (value: unknown): OrangeSettings =>
  typeof value === "object" && value !== null ? (value as OrangeSettings) : {};

/** Orange keeps a context for each domain that a widget has seen, the latest first. */
const contextOf = (settings: OrangeSettings): OrangeSettings =>
  recordOf(listOf(settings.context_settings)[0]);

/** A value in a context, which is stored together with the code of its type. */
export function contextValue(settings: OrangeSettings, key: string): unknown {
  const values = recordOf(contextOf(settings).values);
  const stored = values[key] ?? recordOf(values.graph)[key];
  const isPair = Array.isArray(stored) && stored.length === 2 && typeof stored[1] === "number";
  return isPair ? stored[0] : stored;
}

/** The name of a chosen column, or `""` if Orange stored none. */
export function columnIn(settings: OrangeSettings, key: string): string {
  const name = contextValue(settings, key);
  return typeof name === "string" ? name : "";
}

/** The code beside a chosen column ends in 1 for categories. */
export function holdsCategories(settings: OrangeSettings, key: string): boolean {
  return Number(listOf(recordOf(contextOf(settings).values)[key])[1]) % 100 === 1;
}

/** For a column that is automatic by default: `null` if the user chose to have none. */
export function optionalColumnIn(settings: OrangeSettings, key: string): string | null {
  return contextValue(settings, key) === undefined ? "" : columnIn(settings, key) || null;
}

export function numberIn(value: unknown, otherwise: number, min: number, max: number): number {
  const number = typeof value === "number" && Number.isFinite(value) ? value : otherwise;
  return Math.max(min, Math.min(max, number));
}

/**
 * A selection that Orange stored as row numbers, alone or each with the number of its group. In a
 * plot with `axes`, it numbers only the rows that it can draw.
 */
export function importedRows(settings: OrangeSettings, stored: unknown, axes?: string[]) {
  const rows = listOf(stored)
    .map((entry) => (Array.isArray(entry) ? entry[0] : entry))
    .filter((row): row is number => Number.isSafeInteger(row) && row >= 0);
  const { attributes } = contextOf(settings);
  const columns = Object.keys(recordOf(attributes)).slice(0, 20);
  return rows.length > 0 ? { importedSelection: { rows, columns, ...(axes && { axes }) } } : {};
}
