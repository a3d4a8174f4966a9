import { installAddon, removeAddon } from "@kumquat/canvas/internal";
import { searchOptions } from "../installation.js";
import { interrupted, note, passingNote, print } from "../terminal.js";
import type { GlobalOptions } from "../usage.js";

/** Shows npm's progress, and ends npm on Ctrl-C. */
function watcher({ verbose }: GlobalOptions) {
  const stopping = new AbortController();
  void interrupted().then(() => stopping.abort());
  function onOutput(text: string): void {
    if (verbose) note(text.trimEnd());
    else if (process.stderr.isTTY) passingNote(text.trimEnd().split("\n").at(-1) ?? "");
  }
  return { signal: stopping.signal, onOutput };
}

export async function add(spec: string, options: GlobalOptions): Promise<void> {
  note(`Installing ${spec}…`);
  const { name, version = "" } = await installAddon(spec, searchOptions(options), watcher(options));
  if (process.stderr.isTTY) passingNote("");
  print(`Installed ${name} ${version}`);
}

export async function remove(name: string, options: GlobalOptions): Promise<void> {
  await removeAddon(name, watcher(options));
  print(`Removed ${name}`);
}
