import { createRequire, isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { UserError } from "@kumquat/core";
import { atLine } from "./lines.js";

type Module = Record<string, unknown>;

interface ImportRequest {
  readonly specifier: string;
  readonly options: ImportCallOptions;
  /** With `*` for the whole module. */
  readonly names: readonly string[];
  readonly line: number;
}

export interface ModuleHost {
  /** Where the script is, or would be if it were a file. */
  readonly path: string;
  /** The script's own versions of some of Node's modules. */
  readonly standIns: Readonly<Record<string, object>>;
  /** Told of each local file that is imported. Returns text that changes when the file does. */
  dependsOn(path: string): string;
}

/** Comes with this add-on, so that every script can read XML. A project's own copy goes first. */
const XML_PARSER = "@xmldom/xmldom";

const isLocal = (specifier: string) => /^(\.{0,2}\/|file:)/.test(specifier);

/** Finds a module from the script's folder, or a package from the project that Kumquat started in. */
async function locate(specifier: string, host: ModuleHost): Promise<string> {
  // Kumquat's packages come from the host, whose tables are the ones on the links.
  if (isBuiltin(specifier) || specifier.startsWith("@kumquat/")) return specifier;
  const script = pathToFileURL(host.path).href;
  if (isLocal(specifier)) {
    const url = new URL(specifier, script);
    // Node keeps a module for good, so a changed file needs a new address.
    url.searchParams.set("version", host.dependsOn(fileURLToPath(url)));
    return url.href;
  }
  const { resolve } = await import("import-meta-resolve");
  for (const parent of [script, pathToFileURL(join(process.cwd(), "script.js")).href]) {
    try {
      return resolve(specifier, parent);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    }
  }
  if (specifier === XML_PARSER) return specifier;
  throw notInstalled(specifier, host.path);
}

function notInstalled(specifier: string, script: string): Error {
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  return new UserError(
    `The package "${name}" is not installed. Run "npm install ${name}" in ${dirname(script)}.`,
  );
}

function explain(error: Error & { url?: string; code?: string }, address: string): Error {
  if (error.url === address) return new UserError(`There is no file ${fileURLToPath(address)}.`);
  if (error.code !== "ERR_UNKNOWN_FILE_EXTENSION") return error;
  return new UserError(
    `This release of Node cannot import ${fileURLToPath(address)}. Import a .js or .mjs file.`,
  );
}

/** Looks for a package in the same places as `import`. */
function requireFrom(path: string) {
  const places = [path, join(process.cwd(), "script.js")];
  const own = createRequire(path);
  function resolve(specifier: string): string {
    if (isBuiltin(specifier) || isLocal(specifier)) return own.resolve(specifier);
    for (const place of specifier === XML_PARSER ? [...places, import.meta.url] : places) {
      try {
        return createRequire(place).resolve(specifier);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
      }
    }
    throw notInstalled(specifier, path);
  }
  return { resolve, load: (specifier: string): unknown => own(resolve(specifier)) };
}

/** What a script's `import`, `import.meta` and `require` stand for. */
export function createModules(host: ModuleHost) {
  const standIn = (specifier: string) => {
    const name = specifier.replace(/^node:/, "");
    return Object.hasOwn(host.standIns, name) ? host.standIns[name] : undefined;
  };

  async function module(specifier: string | URL, options?: ImportCallOptions): Promise<Module> {
    const address = await locate(String(specifier), host);
    const loaded = (await import(/* @vite-ignore */ address, options).catch((error: Error) => {
      throw explain(error, address);
    })) as Module;
    const own = standIn(address) as Module | undefined;
    if (!own) return loaded;
    return { ...Object.fromEntries(Object.keys(loaded).map((k) => [k, own[k]])), default: own };
  }

  async function names({ specifier, options, names, line }: ImportRequest): Promise<unknown[]> {
    try {
      const loaded = await module(specifier, options);
      return names.map((name) => {
        if (name === "*") return loaded;
        if (name in loaded) return loaded[name];
        throw new UserError(`"${specifier}" has no export named "${name}".`);
      });
    } catch (error) {
      // All imports run before line 1, so the stack cannot tell where this one stands.
      throw atLine(error instanceof Error ? error : new Error(String(error)), line);
    }
  }

  const required = requireFrom(host.path);
  function require(specifier: string): unknown {
    if (isLocal(specifier)) {
      const path = required.resolve(specifier);
      host.dependsOn(path);
      // Node keeps what it has loaded, though the file may have changed since.
      Reflect.deleteProperty(createRequire(path).cache, path);
    }
    return standIn(specifier) ?? required.load(specifier);
  }
  const url = pathToFileURL(host.path).href;
  return {
    load: { module, names },
    meta: { url, filename: host.path, dirname: dirname(host.path) },
    require: Object.assign(require, { resolve: required.resolve }),
  };
}
