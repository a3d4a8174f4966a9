import type { OrangeSettings } from "@kumquat/core";

export const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** The context that Orange used last: what it was made for, and under `values` its settings. */
export function lastContext(settings: OrangeSettings): OrangeSettings & { values: OrangeSettings } {
  const context = asList(settings.context_settings)[0] as OrangeSettings | null | undefined;
  return { ...context, values: (context?.values ?? {}) as OrangeSettings };
}

/** A setting of a context that follows the columns, where each is paired with a type code. */
export const withoutType = (value: unknown): unknown =>
  Array.isArray(value) && value.length === 2 && typeof value[1] === "number" ? value[0] : value;

/** A target class, or the empty string for Orange's several wordings of the average. */
export function classOrAverage(value: unknown): string {
  return typeof value === "string" && !/^\(.*average over classes\)$/i.test(value) ? value : "";
}
