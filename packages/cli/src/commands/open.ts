import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { openBrowser, startCanvas } from "@kumquat/canvas/internal";
import { searchOptions } from "../installation.js";
import { interrupted, note, print } from "../terminal.js";
import { dataDirsOf, UsageError, type GlobalOptions } from "../usage.js";

interface OpenOptions extends GlobalOptions {
  readonly port?: number;
  readonly browser: boolean;
  readonly dataDir?: string;
}

export async function open(file: string | undefined, options: OpenOptions): Promise<void> {
  if (file !== undefined && /^\w+$/.test(file) && !existsSync(file)) {
    throw new UsageError(`"${file}" is neither a command nor a file. See kumquat --help.`);
  }
  const ending = interrupted();
  const canvas = await startCanvas({
    file,
    port: options.port,
    search: searchOptions(options),
    dataDirs: dataDirsOf(options),
    examples: fileURLToPath(new URL("./examples", import.meta.url)),
  });
  print(`Kumquat is running at ${canvas.url}`);
  for (const problem of canvas.problems) note(`An add-on failed to load. ${problem}`);
  note("Press Ctrl-C to stop it. Unsaved work is kept.");
  if (options.browser) void openBrowser(canvas.url);
  await ending;
  await canvas.close();
}
