import { isAbsolute, relative, resolve, sep, win32 } from "node:path";
import type { Change } from "../scheme/records.js";
import type { Scheme } from "../scheme/scheme.js";
import { mapPaths } from "../settings/schema.js";
import { stableJson } from "../signals/json.js";

/** A path as a workflow in `folder` stores it: relative, and with `/` on every system. */
export function storedPath(folder: string, path: string): string {
  return relative(folder, path).split(sep).join("/") || ".";
}

/** Rewrites a path that starts from one folder to start from another. An absolute one stays. */
export const pathMover =
  (from: string, to: string) =>
  (path: string): string =>
    isAbsolute(path) || win32.isAbsolute(path) ? path : storedPath(to, resolve(from, path));

/** The edits that keep relative paths pointing at their files when a workflow changes folder. */
export function rebaseChanges(scheme: Scheme, from: string, to: string): Change[] {
  if (resolve(from) === resolve(to)) return [];
  const move = pathMover(from, to);
  return scheme.nodes.flatMap(({ id, settings }): Change[] => {
    const values = mapPaths(scheme.widgetOf(id)?.settings ?? {}, settings, move);
    return stableJson(values) === stableJson(settings) ? [] : [{ type: "setSettings", id, values }];
  });
}
