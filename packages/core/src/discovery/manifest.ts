import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve, sep } from "node:path";
import { z } from "zod";
import type { CategoryDescription } from "../registry/descriptions.js";
import type { Credits } from "../widget/metadata.js";
import { UserError } from "../widget/user-error.js";
import { parseJson } from "../workflow/json-text.js";

const API = 1;
const require = createRequire(import.meta.url);

/** The version of this Kumquat. All its host packages are released under one number. */
export const hostVersion = (): string =>
  (require("@kumquat/core/package.json") as { version: string }).version;

const text = z.string().optional();
const category = z.object({
  name: z.string().min(1),
  description: text,
  longDescription: text,
  priority: z.number().optional(),
  icon: text,
  background: text,
  hidden: z.boolean().optional(),
  keywords: z.array(z.string()).optional(),
  help: text,
});
const person = z
  .union([z.string(), z.object({ name: text, email: text })])
  .optional()
  .catch(undefined);
const names = z.record(z.string(), z.unknown()).optional();

const packageSchema = z.object({
  name: z.string().min(1),
  version: text,
  description: text,
  homepage: text,
  author: person,
  maintainers: z.array(person).optional().catch(undefined),
  main: text,
  exports: z.unknown().optional(),
  dependencies: names,
  peerDependencies: names,
  kumquat: z.object({
    host: text,
    widgets: z.array(z.object({ module: z.string(), category: category.optional() })).min(1),
  }),
});

/** An add-on whose package.json is in order. */
export interface Manifest {
  readonly name: string;
  readonly folder: string;
  readonly description?: string;
  readonly credits: Credits;
  readonly needs: readonly string[];
  /** The files that can be imported by name, by that name. */
  readonly entries: ReadonlyMap<string, string>;
  readonly modules: readonly { path: string; category: CategoryDescription }[];
}

function personOf(given: z.output<typeof person>): { name?: string; email?: string } {
  if (typeof given !== "string") return given ?? {};
  return { name: given.replace(/\s*[<(].*/, ""), email: /<(.*?)>/.exec(given)?.[1] };
}

function entriesOf(folder: string, json: z.output<typeof packageSchema>): Map<string, string> {
  const targetOf = (value: unknown): string | undefined => {
    if (typeof value === "string") return value;
    const { node, import: esm, default: other } = (value ?? {}) as Record<string, unknown>;
    return (node ?? esm ?? other) === undefined ? undefined : targetOf(node ?? esm ?? other);
  };
  const { name, exports, main, kumquat } = json;
  const deep = kumquat.widgets.map(({ module }) => [`./${module.replace(/^\.\//, "")}`, module]);
  const bySubpath = Object.entries(typeof exports === "object" ? (exports ?? {}) : {});
  const all = exports
    ? [[".", exports], ...bySubpath.filter(([key]) => key.startsWith("."))]
    : [[".", main], ...deep];
  const entries = all.flatMap(([subpath, value]) => {
    const target = targetOf(value);
    return target ? [[name + String(subpath).slice(1), resolve(folder, target)] as const] : [];
  });
  return new Map(entries);
}

/** Reads and checks an add-on's package.json. Imports nothing. */
export function readManifest(folder: string): Manifest {
  const file = join(folder, "package.json");
  if (!existsSync(file)) throw new UserError(`There is no package.json in ${folder}.`);
  let data: { kumquat?: { api?: unknown } };
  try {
    data = parseJson(readFileSync(file, "utf8").replace(/^\uFEFF/, "")) as typeof data;
  } catch (error) {
    throw new UserError(`Its package.json cannot be read. ${(error as Error).message}`);
  }
  if (!data?.kumquat) throw new UserError(`Its package.json has no "kumquat" manifest.`);
  if (data.kumquat.api !== API) {
    const cure =
      Number(data.kumquat.api) > API ? "Update Kumquat." : `Its manifest needs "api": ${API}.`;
    throw new UserError(
      `It asks for api ${JSON.stringify(data.kumquat.api)}, but this Kumquat has api ${API}. ${cure}`,
    );
  }
  const result = packageSchema.safeParse(data);
  if (!result.success) {
    const [{ path, message }] = result.error.issues;
    throw new UserError(`Its package.json is not valid at ${path.join(".")}: ${message}.`);
  }
  const json = result.data;
  const { host, widgets } = json.kumquat;
  if (host && !(require("semver") as typeof import("semver")).satisfies(hostVersion(), host)) {
    throw new UserError(`It needs Kumquat ${host}, but this is ${hostVersion()}.`);
  }

  const [author, maintainer] = [personOf(json.author), personOf(json.maintainers?.[0])];
  const credits = {
    version: json.version,
    url: json.homepage,
    author: author.name,
    authorEmail: author.email,
    maintainer: maintainer.name,
    maintainerEmail: maintainer.email,
  };
  const modules = widgets.map(({ module, category = { name: json.name } }) => {
    const path = resolve(folder, module);
    if (!path.startsWith(folder + sep))
      throw new UserError(`Its module ${module} is outside the package.`);
    if (!existsSync(path)) {
      throw new UserError(
        `Its module ${module} does not exist. An add-on must be built before it is installed.`,
      );
    }
    const own = category.icon ? { ...category, icon: resolve(folder, category.icon) } : category;
    return { path, category: { ...credits, package: json.name, ...own } };
  });
  const needs = Object.keys({ ...json.dependencies, ...json.peerDependencies });
  const { name, description } = json;
  return { name, folder, description, credits, needs, entries: entriesOf(folder, json), modules };
}
