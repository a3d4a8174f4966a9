import { win32 } from "node:path";
import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { listOf, numberOr, recordOf } from "../orange-settings/values.js";
import { isUrl } from "./download.js";
import { editedColumns, recordedNames } from "./orange-columns.js";
import { importOptions } from "./orange-csv.js";
import { sampleColumns, SAMPLES, type SampleName } from "./samples.js";
import type { Settings } from "./settings.js";

type Converted = Partial<Settings>;

/** Where the Datasets widget downloads from. */
const DATASETS = "https://datasets.biolab.si/";

const textOf = (value: unknown) => (typeof value === "string" ? value : "");

/** A name alone does not make a user's `cars.csv` our sample: the columns must be the same too. */
function sampleFor(
  path: string,
  names: readonly string[],
  ctx: OrangeContext,
): Converted | undefined {
  const { base, name } = win32.parse(path);
  if (!Object.hasOwn(SAMPLES, name)) return undefined;
  const sample = name as SampleName;
  const isSame =
    names.length > 0
      ? names.toSorted().join() === sampleColumns(sample).sort().join()
      : base === "iris.tab";
  if (!isSame) return undefined;
  const difference =
    sample === "iris"
      ? "Rows 35 and 38 differ slightly from Orange's copy."
      : "Its rows may differ.";
  ctx.warn(`${base} was not found, so the built-in sample is used. ${difference}`);
  return { sample };
}

/** What is found nowhere keeps its path, so that the node offers to locate it. */
function findFile(
  given: readonly unknown[],
  names: readonly string[],
  ctx: OrangeContext,
): Converted {
  const paths = given.map((path) => textOf(path).replaceAll("\\", "/")).filter(Boolean);
  if (paths.length === 0) return {};
  const path = ctx.locate(...paths);
  return path ? { path } : (sampleFor(paths[0], names, ctx) ?? { path: paths[0] });
}

function fromDatasets(settings: OrangeSettings, ctx: OrangeContext): Converted {
  const stored = settings.selected_id;
  const id = (Array.isArray(stored) ? stored.join("/") : textOf(stored)).replaceAll("\\", "/");
  if (!id) return {};
  const path = ctx.locate(win32.basename(id));
  return path
    ? { path }
    : (sampleFor(id, [], ctx) ?? { path: DATASETS + encodeURI(id.toWellFormed()) });
}

function fromCsvImport(settings: OrangeSettings, ctx: OrangeContext): Converted {
  const [place, options] = listOf(
    listOf(settings._session_items_v2)[0] ?? listOf(settings._session_items)[0],
  );
  const { relpath, path } = recordOf(place);
  return { ...findFile([relpath, path, place], [], ctx), ...importOptions(recordOf(options), ctx) };
}

const READERS: Record<string, string | undefined> = {
  CSVReader: "csv",
  TabReader: "tab",
  ExcelReader: "xlsx",
  XlsReader: "xls",
};

function fromFile(settings: OrangeSettings, ctx: OrangeContext): Converted {
  if (numberOr(settings.source, 0) === 1) {
    const url = (textOf(listOf(settings.recent_urls)[0]) || textOf(settings.url)).trim();
    if (!url) ctx.warn("Orange did not save the URL. Enter it here.");
    const path = !url || isUrl(url) ? url : `http://${url}`;
    return { path, columns: editedColumns(settings, false) };
  }
  // A widget that was never opened has no settings, and reads iris.
  const [first = settings.recent_paths ? {} : { relpath: "iris.tab" }] = listOf(
    settings.recent_paths,
  );
  const { relpath, abspath, sheet, file_format: reader } = recordOf(first);
  const found = findFile([relpath, abspath, first], recordedNames(settings), ctx);
  const readerName = textOf(reader).split(".").at(-1) ?? "";
  const format = Object.hasOwn(READERS, readerName) ? READERS[readerName] : undefined;
  if (reader && !format)
    ctx.warn(`Orange read this file with ${readerName}, which Kumquat does not have.`);
  const statesTypes = !found.path || /\.tab(\.gz)?$/i.test(found.path);
  return {
    ...found,
    format,
    sheet: textOf(sheet) || undefined,
    columns: editedColumns(settings, statesTypes),
  };
}

/** Takes over the settings of File, CSV File Import and Datasets. */
export function fromOrange(settings: OrangeSettings, ctx: OrangeContext): Converted {
  if (ctx.widget.endsWith("OWDataSets")) return fromDatasets(settings, ctx);
  return ctx.widget.endsWith("OWCSVFileImport")
    ? fromCsvImport(settings, ctx)
    : fromFile(settings, ctx);
}
