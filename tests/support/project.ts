import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { KUMQUAT, ROOT, serve } from "../../tools/canvas.js";

export { workflow } from "../../tools/workflow.js";
export { KUMQUAT, ROOT };

/** Discovery's cache is kept from test to test, so that only the first imports every add-on. */
const WARM_CACHE = join(ROOT, ".cache/test-discovery");

type Content = string | Uint8Array | object;

/** Runs a program to its end. */
export async function exec(command: string[], options: { cwd?: string; env?: object } = {}) {
  const child = spawn(command[0], command.slice(1), {
    cwd: options.cwd,
    env: { ...process.env, ...options.env },
  });
  let [stdout, stderr] = ["", ""];
  child.stdout.on("data", (chunk) => (stdout += chunk));
  child.stderr.on("data", (chunk) => (stderr += chunk));
  const [code] = await once(child, "close");
  return { code, stdout, stderr, json: () => JSON.parse(stdout) };
}

/** A folder outside the checkout, with a `KUMQUAT_HOME` of its own. It is removed after the test. */
export function project(files: Record<string, Content> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "kumquat-test-")));
  const [dir, home] = [join(root, "project"), join(root, "home")];
  const cache = join(home, "cache");
  const env: Record<string, string> = { KUMQUAT_HOME: home };
  const servers: Awaited<ReturnType<typeof serve>>[] = [];
  mkdirSync(dir);
  if (existsSync(WARM_CACHE)) cpSync(WARM_CACHE, cache, { recursive: true });
  onTestFinished(async () => {
    await Promise.all(servers.map((server) => server.stop()));
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  });

  const self = {
    dir,
    home,
    env,
    /** The program that `kumquat` and `serve` start. */
    command: [process.execPath, KUMQUAT],
    path: (name: string) => join(dir, name),
    read: (name: string) => readFileSync(join(dir, name), "utf8"),
    /** Anything but text and bytes is written as JSON. */
    write(more: Record<string, Content>) {
      for (const [name, content] of Object.entries(more)) {
        const plain = typeof content === "string" || content instanceof Uint8Array;
        mkdirSync(dirname(join(dir, name)), { recursive: true });
        writeFileSync(join(dir, name), plain ? content : JSON.stringify(content));
      }
    },
    kumquat: (...args: string[]) => exec([...self.command, ...args], { cwd: dir, env }),
    async serve(...args: string[]) {
      servers.push(await serve(args, { cwd: dir, env, command: self.command }));
      return servers[servers.length - 1];
    },
  };
  self.write(files);
  return self;
}

export type Project = ReturnType<typeof project>;
