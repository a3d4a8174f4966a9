import { execFileSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { KUMQUAT, ROOT } from "../../tools/canvas.js";

/** Runs discovery once, before all tests that use the built command. */
export default function setup() {
  const home = join(ROOT, ".cache/test-home");
  execFileSync(process.execPath, [KUMQUAT, "widgets"], {
    env: { ...process.env, KUMQUAT_HOME: home },
  });
  rmSync(join(ROOT, ".cache/test-discovery"), { recursive: true, force: true });
  cpSync(join(home, "cache"), join(ROOT, ".cache/test-discovery"), { recursive: true });
}
