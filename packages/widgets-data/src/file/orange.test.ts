import { expect, test } from "vitest";
import { fromOrange } from "./orange.js";

function convert(widget: string, stored: Record<string, unknown>, present: string[] = []) {
  const warnings: string[] = [];
  const locate = (...paths: string[]) =>
    present.find((name) => paths.some((path) => path.endsWith(name)));
  const settings = fromOrange(stored, { widget, locate, warn: (text) => void warnings.push(text) });
  return JSON.parse(JSON.stringify({ ...settings, warnings }));
}

const kind = (name: string) => ({ $class: `Orange.data.variable.${name}Variable` });
const context_settings = [
  {
    attributes: [
      ["flag", ["0", "1"]],
      ["x", 2],
      ["junk", 2],
      ["zip", 2],
    ],
    class_vars: [],
    metas: [["name", 3]],
    values: {
      domain_editor: {
        variables: [
          ["flag", kind("Discrete"), 0],
          ["price", kind("Continuous"), 1],
          ["junk", kind("Continuous"), 3],
          ["zip", kind("String"), 2],
          ["name", kind("String"), 2],
        ],
      },
    },
  },
];
const edits = {
  x: { name: "price", role: "target" },
  junk: { role: "skip" },
  zip: { type: "text", role: "meta" },
};

test("File gives its file, its sheet, and the types that Orange guessed or was told", () => {
  const recent_paths = [{ abspath: "C:\\Users\\me\\a.xlsx", relpath: null, sheet: "Q2" }];
  expect(convert("OWFile", { recent_paths, context_settings }, ["a.xlsx"])).toEqual({
    path: "a.xlsx",
    sheet: "Q2",
    columns: { ...edits, flag: { type: "categorical" }, name: { type: "text" } },
    warnings: [],
  });
});

test("for a file that states its types, only the edits are taken over", () => {
  const recent_paths = [{ relpath: "data/a.tab" }];
  expect(convert("OWFile", { recent_paths, context_settings })).toEqual({
    path: "data/a.tab",
    columns: edits,
    warnings: [],
  });
});

test("iris falls back on our sample, but a user's cars.csv does not", () => {
  const from = (relpath: string, more = {}) =>
    convert("OWFile", { recent_paths: [{ relpath }], ...more });
  expect(from("iris.tab")).toMatchObject({
    sample: "iris",
    warnings: [expect.stringContaining("built-in sample")],
  });
  expect(from("cars.csv", { context_settings }).path).toBe("cars.csv");
  expect(from("cars.csv").path).toBe("cars.csv");
});

test("a URL is taken over, and a reader that we lack is reported", () => {
  expect(convert("OWFile", { source: 1, recent_urls: ["example.org/a.csv"] }).path).toBe(
    "http://example.org/a.csv",
  );
  const recent_paths = [{ relpath: "a.dpt", file_format: "orangecontrib.spectroscopy.DatReader" }];
  expect(convert("OWFile", { recent_paths }).warnings).toEqual([
    expect.stringContaining("DatReader"),
  ]);
});

test("Datasets prefers a file at hand to a download", () => {
  const stored = { selected_id: "core\\adult.tab" };
  expect(convert("OWDataSets", stored, ["adult.tab"]).path).toBe("adult.tab");
  expect(convert("OWDataSets", stored).path).toBe("https://datasets.biolab.si/core/adult.tab");
});

test("CSV File Import gives its dialect, its header and its columns by position", () => {
  const range = (start: number, stop: number, value: string) => ({ start, stop, value });
  const options = {
    encoding: "cp1250",
    delimiter: ";",
    quotechar: '"',
    quoting: 3,
    decimal_separator: ",",
    rowspec: [range(0, 2, "Skipped"), range(2, 3, "Header"), range(7, 8, "Skipped")],
    columntypes: [range(0, 1, "Auto"), range(1, 3, "Text"), range(3, 4, "Skip")],
  };
  const _session_items_v2 = [[{ type: "VarPath", name: "basedir", relpath: "a.csv" }, options]];
  expect(convert("OWCSVFileImport", { _session_items_v2 })).toEqual({
    path: "a.csv",
    encoding: "cp1250",
    separator: ";",
    quote: "",
    decimal: ",",
    headerRow: 3,
    columns: { "#2": { type: "text" }, "#3": { type: "text" }, "#4": { role: "skip" } },
    warnings: [expect.stringContaining("skipped below the header")],
  });
});
