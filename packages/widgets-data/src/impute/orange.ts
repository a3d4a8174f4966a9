import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { formatTime } from "@kumquat/table";
import { contextValue, entriesOf, indexOr, listOf, numberOr } from "../orange-settings/values.js";

/** By Orange's index. At 0, a column follows the default. */
const METHODS = [
  undefined,
  "leave",
  "average",
  "asValue",
  "model",
  "random",
  "drop",
  "value",
] as const;

const timeText = (seconds: unknown) => formatTime(1000 * numberOr(seconds, 0));

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  if (entriesOf(contextValue(settings, "variable_methods")).length > 0) {
    ctx.warn(
      "The methods for single columns are in an old format, which is not read. Choose them again.",
    );
  }
  // Each entry is `(class, name): (method, arguments)`.
  const columns = entriesOf(contextValue(settings, "_variable_imputation_state")).flatMap(
    ([key, state]) => {
      const [kind, column] = listOf(key).map(String);
      const [index, args] = listOf(state);
      const method = METHODS[indexOr(index, 0)];
      if (!method || column === undefined) return [];
      if (method !== "value") return { column, method };
      const [value] = listOf(args);
      if (kind.endsWith("DiscreteVariable")) {
        // Orange keeps only the category's place, in a list that is not in the file.
        ctx.warn(
          `Choose the category that fills "${column}". Orange used number ${numberOr(value, 0) + 1}.`,
        );
        return { column, method: "leave" as const };
      }
      return {
        column,
        method,
        value: kind.endsWith("TimeVariable") ? timeText(value) : numberOr(value, 0),
      };
    },
  );
  return {
    method: METHODS[indexOr(settings._default_method_index, 1)] ?? "leave",
    value: numberOr(settings.default_numeric_value, 0),
    time: timeText(settings.default_time),
    targets: true,
    columns,
  };
}
