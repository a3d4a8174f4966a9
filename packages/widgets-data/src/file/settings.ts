import { z } from "@kumquat/core";

export const EXTENSIONS =
  ".csv .tsv .tab .txt .xlsx .xls .parquet .arrow .feather .ipc .json .jsonl .ndjson .gz .zip".split(
    " ",
  );

/** An answer in place of a guess. It is about one file, so a new node does not inherit it. */
const guess = (title: string) => ({ title, kind: "data" }) as const;

const column = z.object({
  type: z.enum(["numeric", "categorical", "time", "text"]).optional(),
  role: z.enum(["feature", "target", "meta", "skip"]).optional(),
  name: z.string().optional(),
});

export const settings = z.object({
  path: z.string().default("").meta({ title: "File or URL", kind: "path", extensions: EXTENSIONS }),
  sample: z
    .enum(["", "iris", "penguins", "cars", "weather"])
    .default("")
    .meta({ title: "Sample", kind: "data" }),
  sheet: z.string().optional().meta(guess("Sheet")),
  format: z.string().optional().meta(guess("Format")),
  encoding: z.string().optional().meta(guess("Encoding")),
  separator: z.string().optional().meta(guess("Separator")),
  quote: z.string().optional().meta(guess("Quote")),
  headerRow: z.int().min(0).optional().meta(guess("Header row")),
  unitsRow: z.boolean().optional().meta(guess("Units row")),
  footerRows: z.int().min(0).optional().meta(guess("Footer rows")),
  decimal: z.enum([".", ","]).optional().meta(guess("Decimal mark")),
  dateOrder: z.enum(["dmy", "mdy", "ymd"]).optional().meta(guess("Date order")),
  missing: z.array(z.string()).optional().meta(guess("Words for missing values")),
  unescapeFormulas: z.boolean().optional().meta(guess("Unescape formulas")),
  ragged: z.enum(["refuse", "fill", "skip"]).optional().meta(guess("Ragged rows")),
  columns: z.record(z.string(), column).default({}).meta({ title: "Columns", kind: "data" }),
});

export type Settings = z.output<typeof settings>;
