import { randomBytes } from "node:crypto";
import { readdirSync, rmSync, statSync } from "node:fs";
import { chmod, open, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { UserError } from "../widget/user-error.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than this system allows",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
};

/** Turns an error of the file system into a sentence, as in `fileError(error, "read", path)`. */
export function fileError(error: unknown, verb: string, path: string): unknown {
  const { code, syscall, message } = (error ?? {}) as NodeJS.ErrnoException;
  if (!code || !syscall) return error;
  return new UserError(`Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`, { cause: error });
}

/** Text that changes when a file does, or when anything in a folder does. */
export function fileStamp(path: string): string {
  try {
    const stats = statSync(path);
    if (!stats.isDirectory()) return `${stats.size}:${stats.mtimeMs}`;
    const names = readdirSync(path, { recursive: true, encoding: "utf8" });
    const inside = names.flatMap((n) => statSync(join(path, n), { throwIfNoEntry: false }) ?? []);
    const total = inside.reduce((sum, { size, mtimeMs }) => sum + size + mtimeMs, stats.mtimeMs);
    return `${inside.length}:${total}`;
  } catch {
    return "absent";
  }
}

/** Told of each temporary file, so that the engine can remove it if it has to end the thread. */
export const temporaryFiles: { watch?: (path: string, exists: boolean) => void } = {};

/**
 * Replaces a file in one step: readers see the old content or the new, never a part. Text and
 * bytes may come in chunks.
 */
export async function writeFileAtomic(
  path: string,
  content: string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>,
): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  const name = `.${basename(target).slice(0, 100)}.${randomBytes(6).toString("hex")}.tmp`;
  const temporary = join(dirname(target), name);
  const removeOnExit = () => rmSync(temporary, { force: true });
  try {
    // A device or a pipe cannot be replaced, only written to.
    if (existing && !existing.isFile()) return await writeFile(target, content);
    if (existing) await (await open(target, "r+")).close();
    temporaryFiles.watch?.(temporary, true);
    process.once("exit", removeOnExit);
    await writeFile(temporary, content, { flush: true, flag: "wx" });
    if (existing) await chmod(temporary, existing.mode);
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    throw fileError(error, "write", path);
  } finally {
    process.off("exit", removeOnExit);
    temporaryFiles.watch?.(temporary, false);
  }
}
