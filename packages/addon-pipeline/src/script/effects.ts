import type { Effect } from "@kumquat/core";

const LOCAL_IMPORT = /\b(?:from|import|require)\s*\(?\s*(["'])(\.{1,2}\/[^"'\n]+\.[cm]?[jt]s)\1/g;

/** What a Script would run. Files that inline code imports by name are shown to the user too. */
export function scriptEffects(settings: {
  code: string;
  path: string;
  enabled: boolean;
}): Effect[] {
  const { code, path, enabled } = settings;
  if (!enabled) return [];
  if (path !== "") return [{ kind: "code-file", path }];
  if (code.trim() === "") return [];
  const imported = new Set([...code.matchAll(LOCAL_IMPORT)].map((match) => match[2]));
  const files = [...imported].map((file): Effect => ({ kind: "code-file", path: file }));
  return [{ kind: "code", code }, ...files];
}
