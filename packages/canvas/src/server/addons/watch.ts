import { statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import type { Installation, SearchOptions } from "@kumquat/core/host";
import {
  addonFolderInUse,
  insideInstallation,
  moduleFolders,
  moduleStamp,
} from "@kumquat/core/internal";

const POLL_MS = 700;

/** Text that changes when an add-on is installed or removed, or an `--addon` is rebuilt. */
export function addonsStamp(installation: Installation, search: SearchOptions): string {
  const { stamps, addons } = insideInstallation(installation);
  const timeOf = (path: string) => statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  const given = (search.addonDirs ?? []).map((folder) => resolve(folder));
  const own = addons.slice(0, given.length).map(({ folder }) => folder);
  const modules = moduleFolders(search.projectDir ?? ".");
  try {
    return JSON.stringify([
      timeOf(join(addonFolderInUse(), "package.json")),
      modules.map((folder) =>
        [".package-lock.json", ".modules.yaml"].map((name) => timeOf(join(folder, name))),
      ),
      // One that was not yet built has no module to watch.
      given.map((folder) => ["package.json", "dist"].map((name) => timeOf(folder + sep + name))),
      stamps
        .filter(([, folder]) => own.includes(folder))
        .map(([module, folder]) => moduleStamp(module, folder)),
    ]);
  } catch {
    // Files vanished while they were listed, so a build is going on.
    return String(performance.now());
  }
}

/** Calls `onChange` when a stamp differs from the known one, and has come to rest. */
export function watchStamp(
  stamps: () => [now: string, known: string],
  onChange: () => void,
): () => void {
  let last: string | undefined;
  const timer = setInterval(() => {
    const [now, known] = stamps();
    const resting = now === last;
    last = resting ? undefined : now;
    if (now !== known && resting) onChange();
  }, POLL_MS);
  return () => clearInterval(timer);
}
