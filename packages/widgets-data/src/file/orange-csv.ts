import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import type { ColumnOverride } from "@kumquat/table";
import { listOf, numberOr, recordOf } from "../orange-settings/values.js";
import type { Settings } from "./settings.js";

const QUOTE_NONE = 3;
const MOST_POSITIONS = 20_000;

const COLUMN_TYPES = new Map<unknown, ColumnOverride>([
  ["Skip", { role: "skip" }],
  ["Numeric", { type: "numeric" }],
  ["Categorical", { type: "categorical" }],
  ["Text", { type: "text" }],
  ["Time", { type: "time" }],
]);

/** Orange's ranges, as a value for each position from 1. */
function expand(ranges: unknown): Map<number, unknown> {
  const values = new Map<number, unknown>();
  for (const { start, stop, value } of listOf(ranges).slice(0, MOST_POSITIONS).map(recordOf)) {
    const end = Math.min(numberOr(stop, 0), MOST_POSITIONS);
    for (let at = Math.max(0, numberOr(start, end)); at < end; at++) values.set(at + 1, value);
  }
  return values;
}

/** The options of CSV File Import. It knows columns only by their position. */
export function importOptions(options: OrangeSettings, ctx: OrangeContext): Partial<Settings> {
  const { encoding, delimiter, quotechar, quoting, decimal_separator: decimal, rowspec } = options;
  const rows = [...expand(rowspec)];
  const headerRow = rows.find(([, value]) => value === "Header")?.[0] ?? 0;
  if (rows.some(([row]) => row > headerRow)) {
    ctx.warn(
      "Rows that Orange skipped below the header, or took for more headers, are read as data.",
    );
  }
  if (rows.filter(([row]) => row < headerRow).length < headerRow - 1) {
    ctx.warn("All rows above the header are set aside.");
  }
  const columns = [...expand(options.columntypes)].flatMap(([position, type]) => {
    const override = COLUMN_TYPES.get(type);
    return override ? [[`#${position}`, override] as const] : [];
  });
  return {
    encoding: encoding as string | undefined,
    separator: delimiter as string | undefined,
    quote: quoting === QUOTE_NONE || quotechar === null ? "" : (quotechar as string | undefined),
    decimal: decimal as Settings["decimal"],
    headerRow: rowspec ? headerRow : undefined,
    columns: Object.fromEntries(columns),
  };
}
