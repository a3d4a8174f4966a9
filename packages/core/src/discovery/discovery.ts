import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { WorkerSetup } from "../pool/protocol.js";
import type { CategoryDescription, WidgetDescription } from "../registry/descriptions.js";
import { WidgetRegistry } from "../registry/registry.js";
import { messageOf } from "../widget/user-error.js";
import { DiscoveryCache, moduleStamp } from "./cache.js";
import { readManifest, type Manifest } from "./manifest.js";
import { Prober, type ProbeRequest } from "./probe.js";
import { findPackage } from "./search.js";

const HOST_PACKAGES = ["core", "table", "learn", "ui"].map((name) => `@kumquat/${name}`);

/** An add-on, or a part of one, that could not be loaded. */
export interface DiscoveryProblem {
  readonly package: string;
  readonly message: string;
}

/** An add-on that was found, whether or not it loaded. */
export interface AddonInfo {
  readonly name: string;
  readonly folder: string;
  readonly version?: string;
  readonly description?: string;
}

/** Takes what discovery finds. */
export interface DiscoveryHandler {
  handleCategory(category: CategoryDescription): void;
  handleWidget(widget: WidgetDescription): void;
}

/** How modules are imported and remembered. */
export interface DiscoveryOptions {
  /** Where to remember what modules export. Without it, every module is imported. */
  readonly cacheDir?: string;
  /** Imports everything afresh, and renews the cache. */
  readonly refresh?: boolean;
  /** How long one import may take, in milliseconds. The default is 15,000. */
  readonly timeout?: number;
  /** A folder from which the host's own packages can be imported. */
  readonly hostDir?: string;
}

function nameFromPath(folder: string): string {
  const scope = basename(dirname(folder));
  return scope.startsWith("@") ? `${scope}/${basename(folder)}` : basename(folder);
}

/** Finds widgets, and hands their descriptions to a registry or to a handler. */
export class WidgetDiscovery {
  readonly problems: DiscoveryProblem[] = [];
  readonly addons: AddonInfo[] = [];
  /** @internal */
  readonly setup = {
    resolution: { packages: {} as Record<string, string>, redirected: [] as string[] },
    providers: {} as Record<string, string[]>,
  } satisfies WorkerSetup;
  /** @internal Each module that was looked at, with its package's folder and its stamp. */
  readonly stamps: [module: string, folder: string, stamp: string][] = [];
  private readonly handler: DiscoveryHandler;
  private readonly prober: Prober;

  constructor(
    target: WidgetRegistry | DiscoveryHandler,
    private readonly options: DiscoveryOptions = {},
  ) {
    this.handler =
      "handleWidget" in target
        ? target
        : {
            handleCategory: (category) => target.registerCategory(category),
            handleWidget: (widget) => target.registerWidget(widget),
          };
    const here = dirname(fileURLToPath(import.meta.url));
    for (const name of HOST_PACKAGES) {
      const folder = findPackage(name, options.hostDir ?? here) ?? findPackage(name, here);
      if (folder) this.setup.resolution.packages[name] = folder;
    }
    this.prober = new Prober(this.setup.resolution, options.timeout ?? 15_000);
  }

  /** Goes through add-on packages, given by folder. Of a package found twice, the first wins. */
  async run(folders: Iterable<string>): Promise<void> {
    const manifests = [...folders].flatMap((folder) => this.admit(resolve(folder)) ?? []);
    for (const { name, folder } of manifests) this.setup.resolution.packages[name] ??= folder;
    for (const { folder, needs } of manifests) this.noteImports(folder, needs);
    for (const { name, folder, credits, modules, entries } of manifests) {
      for (const { path, category } of modules) {
        const origin = { package: name, category: category.name, module: path, credits };
        await this.process({ origin, entries: [...entries] }, category, folder);
      }
    }
    await this.prober.close();
  }

  /** Takes the widgets that one file exports. */
  async processModule(path: string, options: { package?: string; category?: string } = {}) {
    const module = existsSync(path) ? realpathSync(path) : resolve(path);
    const { package: name = "local", category = "Other" } = options;
    this.noteImports(dirname(module), []);
    const origin = { package: name, category, module };
    await this.process({ origin, entries: [] }, { name: category }, dirname(module));
    await this.prober.close();
  }

  /** Calls a function that finds widgets in its own way, through this discovery's methods. */
  async processLoader(loader: (discovery: WidgetDiscovery) => unknown): Promise<void> {
    try {
      await loader(this);
    } catch (error) {
      this.problems.push({ package: loader.name || "loader", message: messageOf(error) });
    }
  }

  /** Takes descriptions that are already made. */
  processIterable(descriptions: Iterable<WidgetDescription | CategoryDescription>): void {
    for (const each of descriptions) {
      try {
        if ("qualifiedName" in each) this.handler.handleWidget(each);
        else this.handler.handleCategory(each);
      } catch (error) {
        this.problems.push({ package: each.package ?? each.name, message: messageOf(error) });
      }
    }
  }

  private admit(given: string): Manifest | undefined {
    const folder = existsSync(given) ? realpathSync(given) : given;
    const isKnown = (name: string) =>
      this.addons.some((a) => a.name === name || a.folder === folder);
    try {
      const manifest = readManifest(folder);
      const { name, description, credits } = manifest;
      if (isKnown(name)) return undefined;
      this.addons.push({ name, folder, description, version: credits.version });
      return manifest;
    } catch (error) {
      const name = nameFromPath(given);
      if (isKnown(name)) return undefined;
      this.addons.push({ name, folder });
      this.problems.push({ package: name, message: messageOf(error) });
      return undefined;
    }
  }

  private noteImports(folder: string, needs: readonly string[]): void {
    const { packages, redirected } = this.setup.resolution;
    const shared = [...HOST_PACKAGES, ...needs].filter((name) => Object.hasOwn(packages, name));
    if (shared.some((name) => findPackage(name, folder) !== packages[name]))
      redirected.push(folder);
  }

  private async process(request: ProbeRequest, category: CategoryDescription, folder: string) {
    const { module, package: name } = request.origin;
    const cache = this.options.cacheDir ? new DiscoveryCache(this.options.cacheDir) : undefined;
    const files = moduleStamp(module, folder);
    this.stamps.push([module, folder, files]);
    const stamp = files + JSON.stringify(request);
    let findings = this.options.refresh ? undefined : cache?.get(module, stamp);
    if (!findings) {
      findings = await this.prober.probe(request);
      await cache?.set(module, stamp, findings);
    }
    for (const problem of findings.problems) {
      this.problems.push({ package: name, message: `${relative(folder, module)}: ${problem}` });
    }
    for (const kind of findings.kinds) (this.setup.providers[kind] ??= []).push(module);
    if (findings.widgets.length > 0) this.processIterable([category, ...findings.widgets]);
  }
}
