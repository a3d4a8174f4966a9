/** What a part of a formula gives. A condition is 1 or 0, and a time is in seconds since 1970. */
export type Type = "number" | "text" | "condition" | "time";

/** A missing text is null, and any other missing value NaN. */
export type Value = number | string | null;

/** One way to call a function. */
export interface Form {
  /** The arguments' types. A last one that ends in `...` repeats, and those in `?` are optional. */
  readonly takes: readonly `${Type}${"" | "?" | "..."}`[];
  readonly gives: Type;
  apply(...args: never[]): Value | boolean;
  /** It is called with missing arguments too. Otherwise any of them makes the result missing. */
  readonly seesMissing?: boolean;
}

export const form = (takes: Form["takes"], gives: Type, apply: Form["apply"]): Form => ({
  takes,
  gives,
  apply,
});
export const seeing = (forms: Form[]) => forms.map((each) => ({ ...each, seesMissing: true }));
export const math = (apply: (x: number) => number) => [form(["number"], "number", apply)];
export const arithmetic = (apply: (a: number, b: number) => number) => [
  form(["number", "number"], "number", apply),
];
export const isMissing = (value: Value): boolean => value === null || value !== value;
