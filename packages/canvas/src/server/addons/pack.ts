import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { cp, mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { basename, join, relative, sep } from "node:path";
import { UserError } from "@kumquat/core";
import { messageOf, readManifest } from "@kumquat/core/internal";
import type npa from "npm-package-arg";
import { npm, runTool, type Watcher } from "./npm.js";

async function fetchSource(source: npa.Result, to: string, cwd: string, watcher: Watcher) {
  if (source.type === "directory") {
    const from = source.fetchSpec as string;
    if (!existsSync(join(from, "package.json")))
      throw new UserError(`There is no package in ${from}.`);
    const wanted = (path: string) =>
      !relative(from, path)
        .split(sep)
        .some((part) => part === "node_modules" || part === ".git");
    return cp(from, to, { recursive: true, dereference: true, filter: wanted });
  }
  const { hosted } = source;
  const url =
    source.fetchSpec ?? `https://${hosted?.domain}/${hosted?.user}/${hosted?.project}.git`;
  await runTool("git", ["git", "clone", "--", url as string, to], cwd, watcher);
  const revision = source.gitCommittish?.replace(/^-+/, "");
  if (revision) await runTool("git", ["git", "checkout", revision, "--"], to, watcher);
}

/**
 * Puts a tarball of a folder, a git repository or a tarball below `folder`, and returns its spec.
 * npm may run a package's `prepare` script despite `--ignore-scripts`, so a copy without scripts is
 * packed. The tarball also keeps the add-on installable when its source has gone.
 */
export async function packSource(
  source: npa.Result,
  folder: string,
  watcher: Watcher,
): Promise<string> {
  const name = `${randomUUID().slice(0, 8)}.tgz`;
  const [tarball, copy] = [join(folder, "tarballs", name), join(folder, "source")];
  await mkdir(join(folder, "tarballs"), { recursive: true });
  if (source.type === "file") {
    const from = source.fetchSpec as string;
    if (!existsSync(from)) throw new UserError(`There is no file ${from}.`);
    await cp(from, tarball);
    return `file:tarballs/${name}`;
  }
  await fetchSource(source, copy, folder, watcher);
  try {
    readManifest(copy);
  } catch (error) {
    const unbuilt = source.type === "git" && messageOf(error).includes("must be built");
    const advice =
      " Kumquat runs no install scripts, so a git add-on must be prebuilt, with its built files committed.";
    throw new UserError(messageOf(error) + (unbuilt ? advice : ""));
  }
  const manifest = join(copy, "package.json");
  const json = JSON.parse((await readFile(manifest, "utf8")).trim()) as object;
  await writeFile(manifest, JSON.stringify({ ...json, scripts: undefined }, undefined, 2));
  const [{ filename }] = JSON.parse(await npm(["pack", "--json"], copy, {})) as {
    filename: string;
  }[];
  await rename(join(copy, basename(filename)), tarball);
  await rm(copy, { recursive: true });
  return `file:tarballs/${name}`;
}
