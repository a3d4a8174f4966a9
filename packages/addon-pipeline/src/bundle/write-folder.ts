import { lstatSync, readdirSync, readFileSync, type Stats } from "node:fs";
import { mkdir, rmdir, unlink } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileError, UserError, writeFileAtomic } from "@kumquat/core";
import { hashOf, readRecord, RECORD_NAME, writeRecord, type Written } from "./deploy-record.js";
import { foldersOf } from "./names.js";
import type { NamedBytes } from "./zip.js";

/** Windows would trim these, or take them for a device or a stream. */
const NOT_ON_WINDOWS = /[<>:"|?*]|[. ](\/|$)|(^|\/)(con|prn|aux|nul|com\d|lpt\d)(\.|\/|$)/i;

const WRITERS = 6;

function look(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOTDIR") return undefined;
    throw error;
  }
}

function refuse(folder: string, cause: string, cure = "Move it, or choose another folder."): never {
  throw new UserError(`Nothing was written to ${folder}: ${cause}. ${cure}`);
}

/** The hash of a plain file that is reached through no link, if there is one. */
function hashOnDisk(folder: string, name: string): string | undefined {
  for (const above of foldersOf(name)) {
    if (!look(join(folder, above))?.isDirectory()) return undefined;
  }
  const path = join(folder, name);
  return look(path)?.isFile() ? hashOf(readFileSync(path)) : undefined;
}

/** The files that an earlier deploy wrote and that nobody has changed since, with their hashes. */
async function ownFiles(folder: string): Promise<Map<string, string>> {
  const own = new Map<string, string>();
  const record = look(join(folder, RECORD_NAME));
  if (record && !record.isFile()) refuse(folder, `"${RECORD_NAME}" there is not a file`);
  for (const { name, sha256 } of record ? await readRecord(folder) : []) {
    if (hashOnDisk(folder, name) === sha256) own.set(name, sha256);
  }
  return own;
}

/** Would this folder be gone once our own files were? */
function holdsOnly(folder: string, name: string, own: Map<string, string>): boolean {
  const entries = readdirSync(join(folder, name), { withFileTypes: true });
  for (const entry of entries) {
    const inner = `${name}/${entry.name}`.normalize("NFC");
    if (!(entry.isDirectory() ? holdsOnly(folder, inner, own) : own.has(inner))) return false;
  }
  return entries.length > 0;
}

/** Refuses if writing this file would go through a link, or replace what is not ours. */
function checkWay(folder: string, name: string, own: Map<string, string>): void {
  if (process.platform === "win32" && NOT_ON_WINDOWS.test(name)) {
    refuse(folder, `Windows does not allow the name "${name}"`, "Rename that file.");
  }
  for (const step of [...foldersOf(name), name]) {
    const stats = look(join(folder, step));
    if (!stats || own.has(step)) return;
    if (stats.isSymbolicLink()) refuse(folder, `"${step}" there is a link`);
    if (stats.isDirectory() && (step !== name || holdsOnly(folder, step, own))) continue;
    refuse(folder, `"${step}" is in the way, and was made or changed by someone else`);
  }
}

async function deploy(files: readonly NamedBytes[], folder: string): Promise<void> {
  const root = look(folder);
  if (root && !root.isDirectory()) {
    refuse(folder, root.isSymbolicLink() ? "it is a link" : "it is not a folder");
  }
  const own = await ownFiles(folder);
  const [kept, changed]: [Written[], (Written & { bytes: Uint8Array })[]] = [[], []];
  const folded = new Map([[RECORD_NAME, RECORD_NAME]]);
  for (const [name, bytes] of files) {
    const twin = folded.get(name.toLowerCase());
    if (twin) refuse(folder, `"${name}" would be "${twin}" on many disks`, "Rename that file.");
    folded.set(name.toLowerCase(), name);
    const sha256 = hashOf(bytes);
    if (own.get(name) === sha256) kept.push({ name, sha256 });
    // Someone else's file that already has this content is left to be theirs.
    else if (hashOnDisk(folder, name) !== sha256) {
      checkWay(folder, name, own);
      changed.push({ name, sha256, bytes });
    }
  }
  const names = new Set(files.map(([name]) => name));
  const stale = [...own.keys()].filter((name) => !names.has(name));
  if (root && changed.length + stale.length === 0) return;

  // Recorded first, so that a deploy that is cut short can be repeated.
  const fresh = changed.map(({ name, sha256 }) => ({ name, sha256 }));
  await mkdir(folder, { recursive: true });
  await writeRecord(folder, [...[...own].map(([name, sha256]) => ({ name, sha256 })), ...fresh]);
  for (const name of stale) {
    await unlink(join(folder, name));
    // This fails, as it should, for a folder that still holds something.
    for (const above of foldersOf(name).reverse()) await rmdir(join(folder, above)).catch(() => {});
  }
  for (const above of new Set(changed.map(({ name }) => dirname(join(folder, name))))) {
    await mkdir(above, { recursive: true });
  }
  // Each write waits for the disk, so several go at once. All have ended before a failure is told.
  const queue = changed.values();
  async function write(): Promise<void> {
    for (const { name, bytes } of queue) await writeFileAtomic(join(folder, name), bytes);
  }
  for (const outcome of await Promise.allSettled(Array.from({ length: WRITERS }, write))) {
    if (outcome.status === "rejected") throw outcome.reason;
  }
  await writeRecord(folder, [...kept, ...fresh]);
}

/** Makes a folder hold these files. It checks everything before it changes anything. */
export async function writeFolder(files: readonly NamedBytes[], folder: string): Promise<void> {
  try {
    await deploy(files, folder);
  } catch (error) {
    throw fileError(error, "write", (error as NodeJS.ErrnoException).path ?? folder);
  }
}
