import { spawn, type ChildProcess } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Installation } from "../discovery/installation.js";

/** Runs a script in a process of its own, where it can import every add-on that was found. */
export function spawnScript(
  path: string,
  installation: Installation,
  { dataDir, verbose = false }: { dataDir?: string; verbose?: boolean },
): ChildProcess {
  const runner = fileURLToPath(new URL("./run-script.js", import.meta.url));
  const env = dataDir ? { ...process.env, KUMQUAT_DATA_DIR: resolve(dataDir) } : process.env;
  const args = [runner, resolve(path), JSON.stringify({ setup: installation.setup, verbose })];
  return spawn(process.execPath, args, { stdio: "inherit", env });
}
