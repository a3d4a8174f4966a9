import type { OrangeContext, OrangeSettings } from "@kumquat/core";

/** A member of a Python enum is pickled as a call with its value. */
function plain(value: unknown): unknown {
  const args = (value as { $args?: unknown } | null | undefined)?.$args;
  return Array.isArray(args) && args.length === 1 ? args[0] : value;
}

/** Reads Orange's settings. One that is absent has Orange's default, which the caller gives. */
export function orangeReader(settings: OrangeSettings, ctx: OrangeContext) {
  function read<T>(key: string, usual: T, value: T | undefined): T {
    if (value === undefined && settings[key] !== undefined) {
      ctx.warn(`The setting "${key}" could not be read, so it has its default.`);
    }
    return value ?? usual;
  }
  function number(key: string, usual: number): number {
    const value = plain(settings[key]);
    return read(
      key,
      usual,
      typeof value === "number" && Number.isFinite(value) ? value : undefined,
    );
  }
  function text(key: string, usual: string): string {
    const value = settings[key];
    return read(key, usual, typeof value === "string" ? value : undefined);
  }
  // Old check boxes stored numbers.
  const flag = (key: string, usual: boolean) => Boolean(settings[key] ?? usual);
  return {
    name: text("learner_name", ""),
    number,
    text,
    flag,
    /** The item of `list` whose index is stored. */
    choice: <const T>(key: string, usual: number, list: readonly T[]): T =>
      read(key, list[usual], list[number(key, usual)]),
  };
}

/** The steps of one of Orange's sliders: `from`, and so on up to `to`, each divided by `unit`. */
export function steps(from: number, to: number, step: number, unit = 1): number[] {
  return Array.from({ length: (to - from) / step + 1 }, (_, index) => (from + index * step) / unit);
}
