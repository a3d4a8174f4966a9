// A hook for Node's module loader. See resolution.ts.
import { readFileSync } from "node:fs";
import type { LoadHook, ResolveHook } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

let packages = new Map<string, string>();

export function initialize(data: Record<string, string>): void {
  packages = new Map(Object.entries(data));
}

export const resolve: ResolveHook = (specifier, context, next) => {
  const [, name, subpath] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
  const folder = packages.get(name);
  if (!folder) return next(specifier, context);
  const manifest = join(folder, "package.json");
  const { exports, main = "index.js" } = JSON.parse(readFileSync(manifest, "utf8"));
  // A package with `exports` can import itself by name, from anywhere inside it.
  if (exports) return next(specifier, { ...context, parentURL: pathToFileURL(manifest).href });
  return next(pathToFileURL(join(folder, subpath || main)).href, context);
};

/** Strips the types from a TypeScript script, which not every supported Node does itself. */
export const load: LoadHook = async (url, context, next) => {
  if (!/^file:.*\.m?ts$/.test(url)) return next(url, context);
  const { transform } = await import("sucrase");
  const typed = readFileSync(new URL(url), "utf8");
  const { code } = transform(typed, { transforms: ["typescript"], disableESTransforms: true });
  return { format: "module", source: code, shortCircuit: true };
};
