import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Notice } from "../../protocol/events.js";

export type Notify = (level: Notice["level"], text: string) => void;

/** Replaces one of the user's private files in one step, before anything else can happen. */
export function replacePrivateFile(path: string, text: string): void {
  const temporary = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(temporary, text, { mode: 0o600 });
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Is the other process that left a file still there? */
export function isRunning(pid: number): boolean {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Moves a damaged file out of the way, and tells the user where it is. */
export function setAside(path: string, what: string, notify: Notify): void {
  let kept = `${path}.damaged-${Date.now()}`;
  try {
    renameSync(path, kept);
  } catch {
    kept = path;
  }
  notify("warning", `The file with ${what} is damaged, and was not used. It is kept as ${kept}.`);
}
