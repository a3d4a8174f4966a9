import type { Format } from "./format.js";

const format = (
  id: string,
  name: string,
  extensions: string[],
  code: Pick<Format, "read" | "write">,
): Format => ({
  kind: "format",
  id: `kumquat/${id}`,
  name,
  extensions,
  ...code,
});

const delimited = (flavour: "csv" | "tsv" | "tab"): Pick<Format, "read" | "write"> => ({
  read: async (file, options) =>
    (await import("./delimited/read.js")).readDelimited(file, options, flavour),
  write: async (table, options) =>
    (await import("./delimited/write.js")).writeDelimited(table, options, flavour),
});

const json = (lines: boolean): Pick<Format, "read" | "write"> => ({
  read: async (file, options) => (await import("./json/read.js")).readJson(file, options),
  write: async (table, options) =>
    (await import("./json/write.js")).writeJson(table, options, lines),
});

const readWorkbook: Format["read"] = async (file, options) =>
  (await import("./excel/read.js")).readWorkbook(file, options);

/** Each format's code and libraries are loaded when it is first used. */
export const BUILT_IN = {
  csv: format("csv", "CSV", [".csv", ".txt"], delimited("csv")),
  tsv: format("tsv", "TSV", [".tsv"], delimited("tsv")),
  tab: format("tab", "Orange table", [".tab"], delimited("tab")),
  xlsx: format("xlsx", "Excel workbook", [".xlsx"], {
    read: readWorkbook,
    write: async (table, options) =>
      (await import("./excel/write.js")).writeWorkbook(table, options),
  }),
  xls: format("xls", "Excel 97 workbook", [".xls"], { read: readWorkbook }),
  parquet: format("parquet", "Parquet", [".parquet"], {
    read: async (file, options) =>
      (await import("./binary/parquet-read.js")).readParquet(file, options),
    write: async (table, options) =>
      (await import("./binary/parquet-write.js")).writeParquet(table, options),
  }),
  arrow: format("arrow", "Arrow IPC", [".arrow", ".feather", ".ipc"], {
    read: async (file, options) => (await import("./binary/arrow.js")).readArrow(file, options),
    write: async (table) => (await import("./binary/arrow.js")).writeArrow(table),
  }),
  json: format("json", "JSON", [".json"], json(false)),
  jsonl: format("jsonl", "JSON Lines", [".jsonl", ".ndjson"], json(true)),
};
