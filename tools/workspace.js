import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

export const readManifest = (folder) =>
  JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** Each package's folder, with what its package.json says. */
export const workspaces = () =>
  readdirSync(join(ROOT, "packages")).map((name) => {
    const folder = join(ROOT, "packages", name);
    return { folder, ...readManifest(folder) };
  });

/** What the packages need from outside at run time, which the repository as one package needs too. */
export function outsideDependencies() {
  const running = workspaces().filter(({ name }) => name !== "@kumquat/testing");
  const all = running.flatMap(({ dependencies = {} }) => Object.entries(dependencies));
  return all.filter(([name]) => !name.startsWith("@kumquat/")).sort();
}

/**
 * Builds and type-checks what is out of date. nx rewrites even cached output, which would pull files
 * from under tests that run meanwhile, so whoever starts those sets KUMQUAT_BUILT.
 */
export function build() {
  if (process.env.KUMQUAT_BUILT) return;
  console.error("Building…");
  run("nx", ["run-many", "-t", "build", "types", "--output-style=static"], { quiet: true });
}

/** Runs one of the repository's tools, and ends this process if it fails. */
export function run(command, args, { env, cwd = ROOT, quiet = false } = {}) {
  const PATH = [join(ROOT, "node_modules/.bin"), process.env.PATH].join(delimiter);
  // On Windows, npm and the tools are batch files.
  const shell = process.platform === "win32";
  const stdio = quiet ? "pipe" : "inherit";
  const options = { cwd, stdio, shell, encoding: "utf8", env: { ...process.env, PATH, ...env } };
  const { status, error, stdout, stderr } = spawnSync(command, args, options);
  if (status === 0) return;
  console.error(
    [stdout, stderr, error?.message, `Failed: ${command} ${args.join(" ")}`]
      .filter(Boolean)
      .join("\n"),
  );
  process.exit(status ?? 1);
}
