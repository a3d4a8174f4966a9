import type { OrangeSettings } from "@kumquat/core";

export const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export const fieldsOf = (value: unknown): OrangeSettings => Object(value) as OrangeSettings;

export const isIndex = (value: unknown): value is number =>
  Number.isSafeInteger(value) && (value as number) >= 0;

/**
 * A column from Orange's latest context, under the first of `keys` that it has. Orange stores a
 * column with its type's code, and other choices, such as "No labels", with a negative one.
 */
export function contextColumn(settings: OrangeSettings, ...keys: string[]): string | null {
  const values = fieldsOf(fieldsOf(listIn(settings.context_settings)[0]).values);
  const all = { ...fieldsOf(values.graph), ...values };
  const key = keys.find((each) => each in all);
  if (key === undefined) return "";
  const [name, code] = listIn(all[key]);
  return typeof name === "string" && isIndex(code) ? name : null;
}
