import type { SelectionMode } from "@kumquat/table";

/** The selected words after the user has picked some. */
export function pickWords(
  before: readonly string[],
  picked: readonly string[],
  mode: SelectionMode,
): string[] {
  const after = new Set(mode === "replace" ? [] : before);
  for (const word of picked) {
    if (mode === "remove" || (mode === "toggle" && after.has(word))) after.delete(word);
    else after.add(word);
  }
  return [...after];
}
