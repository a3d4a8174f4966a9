import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { UserError } from "@kumquat/core";
import type { FoundAddon } from "../../protocol/calls.js";

export interface Watcher {
  /** Gets what npm and git print, as it comes. */
  onOutput?(text: string): void;
  readonly signal?: AbortSignal;
}

/** Runs a program without a shell. It rejects with the program's own error text. */
export function runTool(label: string, command: readonly string[], cwd: string, watcher: Watcher) {
  return new Promise<string>((resolve, reject) => {
    const env = { ...process.env, GIT_TERMINAL_PROMPT: "0" };
    const { signal } = watcher;
    const child = spawn(command[0], command.slice(1), {
      cwd,
      env,
      signal,
      stdio: ["ignore", "pipe", "pipe"],
    });
    let [output, errors] = ["", ""];
    child.stdout.setEncoding("utf8").on("data", (text: string) => (output += text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      errors += text;
      watcher.onOutput?.(text);
    });
    child.on("error", (error) => {
      const text = signal?.aborted
        ? "It was interrupted."
        : `${label} could not be started: ${error.message}`;
      reject(new UserError(text));
    });
    child.on("close", (code) => {
      const lines = errors.split("\n").filter((line) => !/^npm (http|notice|info)/.test(line));
      if (code === 0) resolve(output);
      else reject(new UserError(`${label} failed:\n${lines.join("\n").trim()}`));
    });
  });
}

export function npm(args: readonly string[], cwd: string, watcher: Watcher): Promise<string> {
  // On Windows `npm` is a batch file, which would need a shell.
  const script = join(dirname(process.execPath), "node_modules/npm/bin/npm-cli.js");
  const command = existsSync(script) ? [process.execPath, script] : ["npm"];
  const flags = [
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
    "--no-update-notifier",
    "--loglevel=http",
  ];
  return runTool("npm", [...command, ...flags, ...args], cwd, watcher);
}

/** Searches the registry that the user has configured. */
export async function searchAddons(text: string): Promise<FoundAddon[]> {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  const search = async (term: string) => {
    const json = await npm(
      ["search", "--json", "--searchlimit=250", "--", term],
      process.cwd(),
      {},
    );
    const found = JSON.parse(json) as (FoundAddon & { keywords?: string[] })[];
    return found.filter(({ keywords }) => keywords?.includes("kumquat-addon"));
  };
  // Private registries often know only plain words.
  const tagged = await search("keywords:kumquat-addon");
  return (tagged.length > 0 ? tagged : await search("kumquat"))
    .filter(({ name, description, keywords }) =>
      words.every((word) => `${name} ${description} ${keywords}`.toLowerCase().includes(word)),
    )
    .map(({ name, version, description }) => ({ name, version, description }));
}
