import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { UserError } from "@kumquat/core";
import { discoverWidgets, type SearchOptions } from "@kumquat/core/host";
import { messageOf, readManifest } from "@kumquat/core/internal";
import { changeAddonFolder, readWanted, writeWanted } from "./folder.js";
import { npm, type Watcher } from "./npm.js";
import { packSource } from "./pack.js";

/** Peers are left out: the host provides its own packages, and discovery the other add-ons. */
const npmIn = (folder: string, command: string, target: string, watcher: Watcher) =>
  npm([command, "--prefix", folder, "--save", "--legacy-peer-deps", "--", target], folder, watcher);

async function parseSpec(given: string) {
  const { default: npa } = await import("npm-package-arg");
  const known = readWanted();
  // The bare name of an add-on that is there asks for an update, from where it came.
  const isUpdate = Object.hasOwn(known.dependencies ?? {}, given);
  if (isUpdate) return npa(known.sources?.[given] ?? `${given}@latest`);
  return npa(existsSync(join(given, "package.json")) ? `file:${resolve(given)}` : given);
}

/** Installs or updates one of the user's add-ons. Unless it then loads, nothing changes. */
export async function installAddon(spec: string, search: SearchOptions, watcher: Watcher) {
  try {
    const source = await parseSpec(spec.trim());
    return await changeAddonFolder(async (folder) => {
      const isLocal = source.type === "directory" || source.type === "file";
      const packed =
        isLocal || source.type === "git" ? await packSource(source, folder, watcher) : undefined;
      const before = readWanted(folder).dependencies ?? {};
      await npmIn(folder, "install", packed ?? source.raw, watcher);
      const wanted = readWanted(folder);
      const entries = Object.entries(wanted.dependencies ?? {});
      const [name] = source.name
        ? [source.name]
        : (entries.find(([key, value]) => value !== before[key] || value === source.raw) ?? [""]);
      const origin = source.registry
        ? undefined
        : isLocal
          ? `file:${source.fetchSpec}`
          : source.raw;
      await writeWanted(folder, { ...wanted, sources: { ...wanted.sources, [name]: origin } });

      const installed = join(folder, "node_modules", name);
      const { credits } = readManifest(installed);
      const { problems } = await discoverWidgets({ ...search, addonDirs: [installed] });
      const own = problems.filter((problem) => problem.package === name);
      if (own.length > 0) throw new UserError(own.map(({ message }) => message).join(" "));
      return { name, version: credits.version };
    });
  } catch (error) {
    throw new UserError(`${spec} was not installed, and nothing has changed. ${messageOf(error)}`);
  }
}

export async function removeAddon(name: string, watcher: Watcher): Promise<void> {
  const names = Object.keys(readWanted().dependencies ?? {});
  if (!names.includes(name)) {
    throw new UserError(
      `${name} is not one of your add-ons (${names.join(", ") || "you have none"}). ` +
        `An add-on that is installed in a project is removed there, with "npm uninstall".`,
    );
  }
  await changeAddonFolder(async (folder) => {
    await npmIn(folder, "uninstall", name, watcher);
    const wanted = readWanted(folder);
    await writeWanted(folder, { ...wanted, sources: { ...wanted.sources, [name]: undefined } });
  });
}
