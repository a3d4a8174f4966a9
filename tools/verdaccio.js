import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { ROOT, workspaces } from "./workspace.js";

const npm = (args, options) =>
  promisify(execFile)("npm", args, { shell: process.platform === "win32", ...options });

export async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** The environment in which npm and changesets use a registry. Any but a loopback one is refused. */
export function registryEnv(url) {
  const { hostname, host } = new URL(url);
  if (hostname !== "127.0.0.1")
    throw new Error(`Kumquat is published to loopback only, not to ${url}.`);
  return {
    npm_config_registry: url,
    "npm_config_@kumquat:registry": url,
    // Verdaccio wants a token even where anyone may publish.
    [`npm_config_//${host}/:_authToken`]: "local",
  };
}

/** Starts verdaccio on loopback. It passes on all names but ours to the registry that npm uses. */
export async function startRegistry(folder, port) {
  const url = `http://127.0.0.1:${port}/`;
  const upstream = (await npm(["config", "get", "registry"], { cwd: ROOT })).stdout.trim();
  const open = { access: "$all", publish: "$all", unpublish: "$all" };
  const config = {
    storage: join(folder, "storage"),
    max_body_size: "100mb",
    uplinks: { upstream: { url: upstream, maxage: "1d", max_fails: 100 } },
    packages: { "@kumquat/*": open, "kumquat-*": open, "**": { ...open, proxy: "upstream" } },
    log: { type: "stdout", level: "error" },
  };
  mkdirSync(folder, { recursive: true });
  // JSON is YAML too.
  writeFileSync(join(folder, "config.yaml"), JSON.stringify(config));
  const args = [
    join(ROOT, "node_modules/verdaccio/bin/verdaccio"),
    "--config",
    join(folder, "config.yaml"),
  ];
  const child = spawn(process.execPath, [...args, "--listen", `127.0.0.1:${port}`], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  const exited = once(child, "exit");
  process.once("exit", () => child.kill());
  while (
    !(await fetch(`${url}-/ping`).then(
      ({ ok }) => ok,
      () => false,
    ))
  ) {
    if (child.exitCode !== null) throw new Error(`verdaccio did not start. Is port ${port} taken?`);
    await setTimeout(100);
  }
  return { url, env: registryEnv(url), exited, stop: () => (child.kill(), exited) };
}

/** Publishes, through changesets, each built package whose version the registry lacks. */
export async function publishAll(url) {
  const changeset = join(ROOT, "node_modules/@changesets/cli/bin.js");
  const env = { ...process.env, ...registryEnv(url) };
  await promisify(execFile)(process.execPath, [changeset, "publish", "--no-git-tag"], {
    cwd: ROOT,
    env,
  });
  return workspaces().map(({ name, version }) => `${name}@${version}`);
}
