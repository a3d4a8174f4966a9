import { createHash, randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir, readdir, rm, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { basename, dirname, join, resolve, sep } from "node:path";
import { fileError, writeFileAtomic } from "@kumquat/core";
import { storedPath, userFolders } from "@kumquat/core/internal";
import type { Handlers } from "../protocol/calls.js";

const collator = new Intl.Collator("en", { numeric: true });
const statOf = (path: string) => stat(path).catch(() => undefined);

/** What the file picker asks. */
export function pickerHandlers(baseDir: () => string): Pick<Handlers, "list" | "locate"> {
  return {
    async list(args) {
      const folder = resolve(baseDir(), args.folder);
      const names = await readdir(folder).catch((error: unknown) => {
        throw fileError(error, "open", folder);
      });
      const shown = names.filter((name) => !name.startsWith(".")).sort(collator.compare);
      const entries = await Promise.all(
        shown.map(async (name) => {
          const stats = await statOf(join(folder, name));
          return { name, isFolder: stats?.isDirectory() ?? false, size: stats?.size };
        }),
      );
      const places = [
        { name: "Workflow's folder", path: baseDir() },
        { name: "Starting folder", path: process.cwd() },
        { name: "Home", path: homedir() },
      ];
      const parent = dirname(folder) === folder ? undefined : dirname(folder);
      entries.sort((a, b) => +b.isFolder - +a.isFolder);
      return { folder, parent, separator: sep, entries, places };
    },
    async locate({ folder, path }) {
      const absolute = resolve(baseDir(), folder, path.replace(/^~(?=$|[/\\])/, homedir));
      const stats = await statOf(absolute);
      const kind = stats ? (stats.isDirectory() ? "folder" : "file") : "nothing";
      return { absolute, stored: storedPath(baseDir(), absolute), kind };
    },
  };
}

async function digest(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
  return hash.digest("hex");
}

/**
 * A browser does not say where a dropped file is. If it is beside the workflow or in the starting
 * folder, that one is used. Otherwise a copy is kept in the user's folder.
 */
export async function receiveDropped(
  name: string,
  bytes: AsyncIterable<Uint8Array>,
  baseDir: string,
): Promise<{ absolute: string; stored: string; copied: boolean }> {
  const folder = join(userFolders().state, "dropped", randomUUID().slice(0, 8));
  const copy = join(folder, basename(name));
  await mkdir(folder, { recursive: true });
  await writeFileAtomic(copy, bytes);
  const { size } = await stat(copy);
  for (const absolute of [baseDir, process.cwd()].map((place) => join(place, basename(name)))) {
    const stats = await statOf(absolute);
    if (!stats?.isFile() || stats.size !== size) continue;
    if ((await digest(absolute)) !== (await digest(copy))) continue;
    await rm(folder, { recursive: true });
    return { absolute, stored: storedPath(baseDir, absolute), copied: false };
  }
  return { absolute: copy, stored: copy, copied: true };
}
