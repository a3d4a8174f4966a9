import { dirname, resolve } from "node:path";
import { writeFileAtomic } from "@kumquat/core";
import { discoverWidgets, exportScript, saveWorkflow } from "@kumquat/core/host";
import { isOrangeFile } from "@kumquat/core/internal";
import { searchOptions } from "../installation.js";
import { note } from "../terminal.js";
import { UsageError, type GlobalOptions } from "../usage.js";
import { isScript, isWorkflow, openWorkflow } from "../workflows.js";
import { convertData } from "./data.js";

export async function convert(
  from: string,
  to: string,
  options: GlobalOptions & { dataDir?: string },
) {
  if (isWorkflow(from) !== (isWorkflow(to) || isScript(to))) {
    throw new UsageError(
      "A workflow (.kq.json, .ows) converts to a workflow or a script (.mjs, .ts), and data to data.",
    );
  }
  if (!isWorkflow(from)) return convertData(from, to, options);
  const installation = await discoverWidgets(searchOptions(options));
  const { scheme, baseDir } = await openWorkflow(from, installation, options);
  if (isScript(to)) {
    const move = { from: baseDir, to: dirname(resolve(to)) };
    const language = /ts$/i.test(to) ? "ts" : "js";
    return writeFileAtomic(to, await exportScript(scheme, installation, { language, move }));
  }
  await saveWorkflow(to, scheme, baseDir);
  if (isOrangeFile(to))
    note("Orange will open this with its own default settings. Kumquat reads ours back.");
}
