import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

/** The node_modules folders that Node would search from a folder, the nearest first. */
export function moduleFolders(start: string): string[] {
  const folders: string[] = [];
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    if (basename(folder) !== "node_modules") folders.push(join(folder, "node_modules"));
    if (dirname(folder) === folder) return folders.filter((each) => existsSync(each));
  }
}

/** The real folder of the copy of a package that Node would find from `start`. */
export function findPackage(name: string, start: string): string | undefined {
  const found = moduleFolders(start).find((each) => existsSync(join(each, name, "package.json")));
  return found && realpathSync(join(found, name));
}

function list(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => !name.startsWith("."))
      .sort();
  } catch {
    return [];
  }
}

function claimsToBeAddon(folder: string): boolean {
  let text = "";
  try {
    text = readFileSync(join(folder, "package.json"), "utf8");
    // Most packages are ruled out without parsing.
    if (!text.includes('"kumquat')) return false;
    const { kumquat, keywords } = JSON.parse(text) as { kumquat?: unknown; keywords?: unknown };
    return kumquat !== undefined || (Array.isArray(keywords) && keywords.includes("kumquat-addon"));
  } catch {
    return text !== "";
  }
}

/** The add-ons in one node_modules folder, broken ones included. */
export function addonsIn(modules: string): string[] {
  return list(modules)
    .flatMap((name) =>
      name.startsWith("@") ? list(join(modules, name)).map((n) => join(name, n)) : name,
    )
    .map((name) => join(modules, name))
    .filter(claimsToBeAddon);
}
