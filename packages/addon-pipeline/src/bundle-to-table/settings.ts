import { z } from "@kumquat/core";

/** They describe one file, so a new node starts without them. */
const about = (title: string) => ({ title, kind: "data" }) as const;

const column = z.object({
  type: z.enum(["numeric", "categorical", "time", "text"]).optional(),
  role: z.enum(["feature", "target", "meta", "skip"]).optional(),
  name: z.string().optional(),
});

/** All but `file` are the options of `readTable`, which guesses those that are absent. */
export const settings = z.object({
  file: z.string().default("").meta(about("File to read")),
  format: z.string().optional().meta(about("Format")),
  sheet: z.string().optional().meta(about("Sheet")),
  encoding: z.string().optional().meta(about("Encoding")),
  separator: z.string().optional().meta(about("Separator")),
  quote: z.string().optional().meta(about("Quote")),
  headerRow: z.int().min(0).optional().meta(about("Line with the names")),
  unitsRow: z.boolean().optional().meta(about("Row of units")),
  footerRows: z.int().min(0).optional().meta(about("Rows to drop at the end")),
  decimal: z.enum([".", ","]).optional().meta(about("Decimal mark")),
  dateOrder: z.enum(["dmy", "mdy", "ymd"]).optional().meta(about("Order in dates")),
  missing: z.array(z.string()).optional().meta(about("Words for a missing value")),
  unescapeFormulas: z.boolean().optional().meta(about("Apostrophes before formulas")),
  ragged: z.enum(["refuse", "fill", "skip"]).optional().meta(about("Uneven rows")),
  columns: z.record(z.string(), column).default({}).meta(about("Columns")),
});

export type Settings = z.output<typeof settings>;
