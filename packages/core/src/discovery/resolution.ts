import { register } from "node:module";
import { sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { WorkerSetup } from "../pool/protocol.js";
import { catalog } from "../signals/catalog.js";

/** How imports of host packages and of other add-ons find the one copy that is in use. */
export interface Resolution {
  /** The folder of each such package. */
  readonly packages: Readonly<Record<string, string>>;
  /** The add-ons for which Node alone would find another copy, or none. */
  readonly redirected: readonly string[];
}

let registered = false;

/** From now on, this thread's imports of those packages go to their folders. */
export function redirectImports({ packages }: Resolution): void {
  if (!registered) register(new URL("./resolve-hook.js", import.meta.url), { data: packages });
  registered = true;
}

const imported = new Map<string, Promise<Record<string, unknown>>>();

/** The hook costs a thread of its own, so it is installed only for an add-on that needs it. */
export function importAddonModule(path: string, resolution: Resolution) {
  let module = imported.get(path);
  if (!module) {
    if (resolution.redirected.some((folder) => path.startsWith(folder + sep)))
      redirectImports(resolution);
    module = import(pathToFileURL(path).href) as Promise<Record<string, unknown>>;
    imported.set(path, module);
  }
  return module;
}

/** Lets `loadImplementations` in this thread find what the installed add-ons contribute. */
export function provideImplementations({ resolution, providers }: WorkerSetup): void {
  catalog.loadKind = async (kind) => {
    await Promise.all((providers[kind] ?? []).map((path) => importAddonModule(path, resolution)));
  };
}
