import type { OrangeSettings } from "@kumquat/core";

// Orange's settings come from a file, so nothing about their shape is taken on trust.

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export const recordOf = (value: unknown): OrangeSettings =>
  typeof value === "object" && value !== null ? (value as OrangeSettings) : {};

export const numberOr = (value: unknown, fallback: number): number =>
  typeof value === "number" && Number.isFinite(value) ? value : fallback;

/** The entries of a dict, whatever its keys. */
export const entriesOf = (value: unknown): [unknown, unknown][] =>
  value instanceof Map ? [...value] : Object.entries(recordOf(value));

/** The arguments of a pickled instance, such as the fields of a named tuple. */
export const argumentsOf = (value: unknown): unknown[] => listOf(recordOf(value).$args);

/** The number of an enum's member, whether it was stored bare or pickled. */
export const indexOr = (value: unknown, fallback: number): number =>
  numberOr(value, numberOr(argumentsOf(value)[0], fallback));

/** What Orange kept for the data that the widget saw last, which is the first context. */
export const lastContext = (settings: OrangeSettings): OrangeSettings =>
  recordOf(listOf(settings.context_settings)[0]);

/** A setting of the last context. Most are wrapped as `[value, code]`, with a negative code. */
export function contextValue(settings: OrangeSettings, name: string): unknown {
  const stored = recordOf(lastContext(settings).values)[name];
  const [value, code] = listOf(stored);
  return typeof code === "number" && code < 0 ? value : stored;
}
