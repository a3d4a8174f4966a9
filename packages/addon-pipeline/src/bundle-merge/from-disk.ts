import { stat } from "node:fs/promises";
import { basename } from "node:path";
import { UserError } from "@kumquat/core";
import { Bundle } from "../bundle/bundle.js";
import type { ReadBundleOptions } from "../bundle/limits.js";
import { readPlainFile } from "../bundle/read-folder.js";

/** What a folder or a ZIP archive holds, or else the one file. */
export async function bundleAt(
  path: string,
  unzip: boolean,
  options: ReadBundleOptions,
): Promise<Bundle> {
  const stats = await stat(path).catch(() => undefined);
  if (stats?.isDirectory()) return Bundle.fromFolder(path, options);
  const bytes = await readPlainFile(path, options);
  if (!unzip || !/\.zip$/i.test(path)) return Bundle.from([[basename(path), bytes]]);
  return Bundle.fromZip(bytes, options).catch((error: unknown) => {
    throw UserError.is(error) ? new UserError(`${basename(path)}: ${error.message}`) : error;
  });
}
