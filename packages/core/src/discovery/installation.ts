import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { WorkerSetup } from "../pool/protocol.js";
import { WidgetRegistry } from "../registry/registry.js";

import { addonFolderInUse, userFolders } from "../system/folders.js";
import { WidgetDiscovery, type AddonInfo, type DiscoveryProblem } from "./discovery.js";

import { addonsIn, moduleFolders } from "./search.js";

/** The add-ons that are there to use. */
export interface Installation {
  readonly registry: WidgetRegistry;
  readonly addons: readonly AddonInfo[];
  readonly problems: readonly DiscoveryProblem[];
  /** @internal */
  readonly setup: WorkerSetup;
  /** @internal */
  readonly stamps: WidgetDiscovery["stamps"];
}

/** Where {@link discoverWidgets} looks. */
export interface SearchOptions {
  /** Add-on packages that come before all others. */
  readonly addonDirs?: readonly string[];
  /** A folder in the project whose installed packages count. The default is the current one. */
  readonly projectDir?: string;
  /** A folder in the host's own installation. */
  readonly hostDir?: string;
  /** Imports every module afresh instead of trusting the cache. */
  readonly refresh?: boolean;
}

/** Finds the add-ons in `addonDirs`, the project, the user's folder and the host, in that order. */
export async function discoverWidgets(options: SearchOptions = {}): Promise<Installation> {
  const { addonDirs = [], projectDir = ".", refresh } = options;
  const hostDir = options.hostDir ?? dirname(fileURLToPath(import.meta.url));
  const { cache } = userFolders();
  const places = [
    ...moduleFolders(projectDir),
    join(addonFolderInUse(), "node_modules"),
    ...moduleFolders(hostDir),
  ];
  const registry = new WidgetRegistry();
  const timeout = 1000 * Number(process.env.KUMQUAT_IMPORT_TIMEOUT) || undefined;
  const cacheDir = join(cache, "discovery");
  const discovery = new WidgetDiscovery(registry, { cacheDir, hostDir, refresh, timeout });
  await discovery.run([...addonDirs, ...[...new Set(places)].flatMap(addonsIn)]);
  const { addons, problems, setup, stamps } = discovery;
  return { registry, addons, problems, setup, stamps };
}
