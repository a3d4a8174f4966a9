import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeFileAtomic } from "../system/files.js";
import type { Findings } from "./probe.js";
import { moduleFolders } from "./search.js";

const sha = (text: string) => createHash("sha1").update(text).digest("hex");

function stampOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${path}:${stats?.size}:${stats?.mtimeMs}:${stats?.ctimeMs}`;
}

function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
    if (entry.isDirectory()) return filesUnder(path);
    return /\.([cm]?js|json|css|svg|md)$/.test(entry.name) ? [path] : [];
  });
}

/** Changes when a module, a file beside or below it, its package.json or Kumquat itself does. */
export function moduleStamp(module: string, packageFolder = dirname(module)): string {
  const files = existsSync(module) ? filesUnder(dirname(module)) : [];
  const all = [...files, join(packageFolder, "package.json"), fileURLToPath(import.meta.url)];
  return sha(process.version + all.map(stampOf).join());
}

/** A failure may come from a dependency, so it is tried again after anything has been installed. */
const installedStamp = (module: string) => sha(moduleFolders(dirname(module)).map(stampOf).join());

/** What importing each module gave, failures included. A damaged entry is just a miss. */
export class DiscoveryCache {
  constructor(private readonly folder: string) {}

  get(module: string, stamp: string): Findings | undefined {
    try {
      const [checksum, body] = readFileSync(this.fileFor(module), "utf8").split("\n");
      if (checksum !== sha(stamp + body)) return undefined;
      const { findings, installed } = JSON.parse(body) as { findings: Findings; installed: string };
      return findings.problems.length > 0 && installed !== installedStamp(module)
        ? undefined
        : findings;
    } catch {
      return undefined;
    }
  }

  async set(module: string, stamp: string, findings: Findings): Promise<void> {
    const body = JSON.stringify({ findings, installed: installedStamp(module) });
    try {
      await mkdir(this.folder, { recursive: true });
      await writeFileAtomic(this.fileFor(module), `${sha(stamp + body)}\n${body}`);
    } catch {
      // Without a cache, the next start is only slower.
    }
  }

  private fileFor(module: string): string {
    return join(this.folder, sha(module));
  }
}
