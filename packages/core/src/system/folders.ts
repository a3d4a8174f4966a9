import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import envPaths from "env-paths";

/** Where per-user state lives: under `KUMQUAT_HOME`, or else where the system keeps such things. */
export function userFolders(): { addons: string; cache: string; state: string } {
  const home = process.env.KUMQUAT_HOME && resolve(process.env.KUMQUAT_HOME);
  const { data, cache } = home
    ? { data: home, cache: join(home, "cache") }
    : envPaths("kumquat", { suffix: "" });
  return { addons: join(data, "addons"), cache, state: data };
}

/** The user's add-on folder, or the previous one if an installation ended while swapping them. */
export function addonFolderInUse(): string {
  const { addons } = userFolders();
  return !existsSync(addons) && existsSync(`${addons}.previous`) ? `${addons}.previous` : addons;
}
