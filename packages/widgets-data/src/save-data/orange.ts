import { posix, win32 } from "node:path";
import type { OrangeContext, OrangeSettings } from "@kumquat/core";

/** Takes over the settings of Orange's Save Data. */
export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const { stored_path: stored, stored_name: given } = settings;
  const typeRows = settings.add_type_annotations !== false;
  if (typeof given !== "string" || !given) return { typeRows };
  const folder = typeof stored === "string" ? stored.replaceAll("\\", "/") : "";
  // A folder of the author's machine means nothing here.
  const isElsewhere = win32.isAbsolute(folder);
  if (isElsewhere) ctx.warn(`Orange saved into ${folder}. The file now goes beside the workflow.`);
  const name = win32.basename(given).replace(/\.(pkl|pickle|xls)(?=(\.gz)?$)/i, (end) => {
    const ours = /xls/i.test(end) ? ".xlsx" : ".parquet";
    ctx.warn(`Kumquat does not write ${end} files, so this saves as ${ours}.`);
    return ours;
  });
  if (typeRows ? /\.xlsx?$/i.test(given) : /\.tab(\.gz)?$/i.test(name)) {
    ctx.warn(
      typeRows
        ? "A workbook gets no rows of types and roles."
        : "A .tab file always has types and roles. For none, save as .tsv.",
    );
  }
  const path = isElsewhere ? name : posix.join(folder, name);
  return { path, typeRows, autoSave: settings.auto_save === true && !isElsewhere };
}
