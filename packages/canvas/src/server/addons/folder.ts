import { existsSync, readFileSync } from "node:fs";
import { cp, mkdir, readdir, rename, rm, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { fileError, UserError } from "@kumquat/core";
import { addonFolderInUse, userFolders } from "@kumquat/core/internal";
import { isRunning } from "../state/files.js";

/** The package.json of the user's add-on folder. */
export interface Wanted {
  readonly dependencies?: Readonly<Record<string, string>>;
  /** The path or git URL that each add-on came from, if not from the registry. */
  readonly sources?: Readonly<Record<string, string | undefined>>;
}

export function readWanted(folder = addonFolderInUse()): Wanted {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Wanted;
  } catch {
    return {};
  }
}

export const writeWanted = (folder: string, wanted: Wanted): Promise<void> =>
  writeFile(
    join(folder, "package.json"),
    JSON.stringify({ ...wanted, private: true }, undefined, 2),
  );

const remove = (path: string) => rm(path, { recursive: true, force: true });
let busy = false;

/** Makes a change to a copy of the add-on folder, and puts the copy in its place if all went well. */
export async function changeAddonFolder<T>(change: (copy: string) => Promise<T>): Promise<T> {
  const { addons } = userFolders();
  const [parent, prefix] = [dirname(addons), `${basename(addons)}.next-`];
  const copy = join(parent, prefix + process.pid);
  const taken = new UserError(
    "Another add-on is being installed or removed. Wait for that to end.",
  );
  if (busy) throw taken;
  busy = true;
  try {
    await remove(copy);
    await mkdir(copy, { recursive: true });
    for (const name of await readdir(parent)) {
      if (!name.startsWith(prefix) || name === basename(copy)) continue;
      if (isRunning(Number(name.slice(prefix.length)))) throw taken;
      await remove(join(parent, name));
    }
    const inUse = addonFolderInUse();
    if (existsSync(inUse)) await cp(inUse, copy, { recursive: true, verbatimSymlinks: true });
    await writeWanted(copy, readWanted(copy));
    const result = await change(copy);

    const needed = Object.values(readWanted(copy).dependencies ?? {}).map((spec) => basename(spec));
    for (const name of await readdir(join(copy, "tarballs")).catch(() => [])) {
      if (!needed.includes(name)) await remove(join(copy, "tarballs", name));
    }
    // Between these two steps, discovery uses the previous folder.
    if (inUse === addons && existsSync(addons)) {
      await remove(`${addons}.previous`);
      await rename(addons, `${addons}.previous`);
    }
    await rename(copy, addons);
    await remove(`${addons}.previous`);
    return result;
  } catch (error) {
    throw fileError(error, "change", addons);
  } finally {
    await remove(copy).catch(() => {});
    busy = false;
  }
}
