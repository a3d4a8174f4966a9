import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import type { SearchOptions } from "@kumquat/core/host";
import type { GlobalOptions } from "./usage.js";

/** Where this command looks for add-ons. */
export function searchOptions(options: GlobalOptions): SearchOptions {
  return { addonDirs: options.addon, hostDir: dirname(fileURLToPath(import.meta.url)) };
}
