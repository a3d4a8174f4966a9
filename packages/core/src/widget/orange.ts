/**
 * A widget's settings as Orange stored them, as inert data. A dict with text keys is an object, and
 * any other dict a `Map`; a list, tuple or set is an array; bytes are a `Uint8Array`; `None` is
 * `null`; a NumPy scalar is a number. A pickled instance is an object that holds its attributes,
 * plus `$class` (the qualified name) and `$args` (the constructor's arguments).
 */
export type OrangeSettings = Readonly<Record<string, unknown>>;

/** What a widget's `fromOrange` gets besides the settings. */
export interface OrangeContext {
  /** Orange's qualified name for the widget, for a widget that replaces several. */
  readonly widget: string;
  /** Reports a setting that would change the result and cannot be honoured. */
  warn(text: string): void;
  /**
   * Finds a data file by relative path, then by name beside the workflow and in `--data-dir`.
   * Returns the path to store in a setting, or undefined.
   */
  locate(...paths: string[]): string | undefined;
}
