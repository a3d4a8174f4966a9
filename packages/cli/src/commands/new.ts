import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { npm } from "@kumquat/canvas/internal";
import { fileError, UserError } from "@kumquat/core";
import { findPackage, hostVersion } from "@kumquat/core/internal";
import { print } from "../terminal.js";
import { UsageError } from "../usage.js";

const TEMPLATE = fileURLToPath(new URL("../template", import.meta.url));
const USED = ["cli", "core", "table", "testing", "ui"];
const NEEDED_BY_THOSE = ["canvas", "learn", "widgets-data", "widgets-model", "widgets-visualize"];

/**
 * Where the new add-on gets Kumquat's packages. A checkout or a one-package installation has them
 * all, and no registry may, so they are packed into the add-on's folder. Any other installation
 * came from a registry.
 */
async function kumquatDependencies(folder: string): Promise<[name: string, spec: string][]> {
  const names = [...USED, ...NEEDED_BY_THOSE].map((name) => `@kumquat/${name}`);
  const found = names.flatMap((name) => findPackage(name, TEMPLATE) ?? []);
  if (found.length < names.length)
    return USED.map((name) => [`@kumquat/${name}`, `^${hostVersion()}`]);
  const vendor = join(folder, "vendor");
  await mkdir(vendor);
  const json = await npm(["pack", "--json", "--pack-destination", vendor, ...found], vendor, {});
  const packed = JSON.parse(json) as { name: string; filename: string }[];
  return packed.map(({ name, filename }) => [name, `file:vendor/${filename}`]);
}

async function fill(folder: string, name: string): Promise<void> {
  for (const file of await readdir(TEMPLATE, { recursive: true })) {
    if ((await stat(join(TEMPLATE, file))).isDirectory()) continue;
    // npm would leave out, or act on, files of these names.
    const target = join(folder, file.replace(/^_gitignore$/, ".gitignore").replace(/^_/, ""));
    await mkdir(dirname(target), { recursive: true });
    await writeFile(
      target,
      (await readFile(join(TEMPLATE, file), "utf8")).replaceAll("ADDON_NAME", name),
    );
  }
  const path = join(folder, "package.json");
  const manifest = JSON.parse(await readFile(path, "utf8")) as { devDependencies: object };
  const own = Object.fromEntries((await kumquatDependencies(folder)).sort());
  manifest.devDependencies = { ...own, ...manifest.devDependencies };
  await writeFile(path, `${JSON.stringify(manifest, undefined, 2)}\n`);
}

export async function scaffold(given: string): Promise<void> {
  const scoped = /^@[^/]+\/[^/]+$/.test(given);
  const [name, place] = scoped ? [given, basename(given)] : [basename(resolve(given)), given];
  if (!/^(@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]{0,150}$/.test(name)) {
    throw new UsageError(
      `"${name}" cannot name an npm package. Use lower-case letters, digits and hyphens.`,
    );
  }
  const folder = resolve(place);
  const existed = existsSync(folder);
  if (existed && (await readdir(folder).catch(() => [""])).length > 0) {
    throw new UserError(`${folder} already exists, and is not empty. Choose another name.`);
  }
  try {
    await fill(folder, name);
  } catch (error) {
    if (!existed) await rm(folder, { recursive: true, force: true }).catch(() => {});
    throw fileError(error, "create", folder);
  }
  print(`Created ${name}. Next:\n\n  cd ${place}\n  npm install\n  npm test\n  npm start`);
}
