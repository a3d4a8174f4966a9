import type { Effect } from "@kumquat/core";

/** Reading a file needs no consent, unless its path is like `\\host\share`: Windows then calls that host. */
export const remoteEffects = (paths: readonly string[]): Effect[] =>
  paths.filter((path) => /^[\\/]{2}[^\\/]/.test(path)).map((url) => ({ kind: "url", url }));
