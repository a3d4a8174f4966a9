import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { UserError } from "@kumquat/core";
import type { Engine } from "@kumquat/core/host";
import { mapPaths } from "@kumquat/core/internal";
import type { Scheme } from "@kumquat/core/scheme";
import { UsageError } from "../usage.js";

/** One `--out`. */
export interface WantedOutput {
  readonly node: string;
  readonly output: string;
  readonly path: string;
}

function statusOf(path: string) {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Equal for two names of one file, such as a link and its target. */
function identityOf(path: string): string {
  const found = statusOf(path);
  return found?.ino ? `${found.dev}:${found.ino}` : resolve(path);
}

/** Refuses, before any work is done, outputs that have nowhere to go or would replace an input. */
export function checkOutputs(
  wanted: readonly WantedOutput[],
  { scheme, baseDir, file }: { scheme: Scheme; baseDir: string; file: string },
): void {
  const taken = new Map([[identityOf(file), "it is the workflow"]]);
  for (const { id, title, settings } of scheme.nodes) {
    mapPaths(scheme.widgetOf(id)?.settings ?? {}, settings, (path) => {
      taken.set(identityOf(resolve(baseDir, path)), `${title} uses it`);
      return path;
    });
  }
  for (const { path } of wanted) {
    const reason = statusOf(dirname(path))?.isDirectory()
      ? taken.get(identityOf(path))
      : "its folder does not exist";
    if (reason) throw new UsageError(`--out cannot write ${path}: ${reason}.`);
    taken.set(identityOf(path), "another --out names it too");
  }
}

/** The title of a node above this one that has failed, if there is one. */
function failureAbove(engine: Engine, id: string): string | undefined {
  const above = new Set([id]);
  for (const each of above) {
    const { state } = engine.status(each);
    if (each !== id && state !== "done" && state !== "idle") return engine.scheme.node(each).title;
    for (const { source, enabled } of engine.scheme.inputLinks(each))
      if (enabled) above.add(source);
  }
  return undefined;
}

/** A node runs on without an optional input that failed, but its result is not what was asked for. */
export async function writeOutput(engine: Engine, { node, output, path }: WantedOutput) {
  const failed = failureAbove(engine, node);
  if (failed) throw new UserError(`${failed} failed, so ${path} is not written.`);
  await engine.writeOutput(node, output, path);
}
