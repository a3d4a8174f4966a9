import { readFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { UserError, writeFileAtomic } from "@kumquat/core";
import { discoverWidgets, exportScript, saveWorkflow } from "@kumquat/core/host";
import { isOrangeFile } from "@kumquat/core/internal";
import { searchOptions } from "../installation.js";
import { note } from "../terminal.js";
import { UsageError, type GlobalOptions } from "../usage.js";
import { isScript, isWorkflow, openWorkflow } from "../workflows.js";
import { convertData } from "./data.js";

/** What Kumquat writes lacks Orange's own settings, so it must not replace a file that has them. */
async function keepOriginal(path: string): Promise<void> {
  const text = await readFile(path, "latin1").catch(() => "");
  if (!/<scheme\b/.test(text) || /<scheme\b[^>]* kumquat=/.test(text)) return;
  throw new UserError(
    `${path} was saved by Orange, and would lose Orange's settings. Choose another name.`,
  );
}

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
  if (isOrangeFile(to)) await keepOriginal(to);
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
