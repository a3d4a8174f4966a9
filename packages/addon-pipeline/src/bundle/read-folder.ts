import { existsSync } from "node:fs";
import { readdir, readFile, realpath, stat } from "node:fs/promises";
import { join, sep } from "node:path";
import { fileError, UserError } from "@kumquat/core";
import { RECORD_NAME } from "./deploy-record.js";
import { startTally, type ReadBundleOptions } from "./limits.js";
import { nameProblem } from "./names.js";
import type { NamedBytes } from "./zip.js";

/** Every file under a folder, in order of name. Links are followed only to files inside it. */
export async function readFolder(folder: string, options: ReadBundleOptions) {
  const tally = startTally(`The folder ${folder}`, options);
  const found: [name: string, path: string][] = [];

  async function visit(root: string, prefix: string): Promise<void> {
    const entries = await readdir(join(root, prefix), { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const name = prefix + entry.name;
      const path = join(root, name);
      if (name === RECORD_NAME) continue;
      if (nameProblem(name)) {
        tally.skip(name, "not a name that a bundle can hold");
      } else if (entry.isDirectory()) {
        // Otherwise a workflow that deploys into the folder that it reads would never settle.
        if (existsSync(join(path, RECORD_NAME))) tally.skip(name, "the output of a deploy");
        else await visit(root, `${name}/`);
      } else {
        const target = entry.isSymbolicLink() ? await realpath(path).catch(() => "") : path;
        const stats = target.startsWith(join(root, sep)) ? await stat(target) : undefined;
        if (stats?.isFile()) {
          tally.add(stats.size);
          found.push([name, target]);
        } else {
          tally.skip(name, entry.isSymbolicLink() ? "a link to no file inside" : "not a file");
        }
      }
    }
  }

  try {
    await visit(await realpath(folder), "");
    const files: NamedBytes[] = [];
    for (const [name, path] of found) {
      files.push([name, await readFile(path, { signal: options.signal })]);
    }
    return files;
  } catch (error) {
    throw fileError(error, "read", (error as NodeJS.ErrnoException).path ?? folder);
  }
}

/** Reads one file. A device or a pipe is refused, as it may never end. */
export async function readPlainFile(
  path: string,
  options: ReadBundleOptions = {},
): Promise<Buffer> {
  try {
    const stats = await stat(path);
    if (!stats.isFile()) throw new UserError(`Cannot read ${path}: it is not a file.`);
    startTally(`The file ${path}`, options).add(stats.size);
    return await readFile(path, { signal: options.signal });
  } catch (error) {
    throw fileError(error, "read", path);
  }
}
