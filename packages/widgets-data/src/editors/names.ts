import { quotedNames } from "@kumquat/table";
/** Shows a message whose parameter is `{names}`, if there are any. */
export function report(message: (of: { names: string }) => void, names: readonly string[]): void {
  if (names.length > 0) message({ names: quotedNames(names) });
}

/** The names that occur again after their first time. */
export function repeated(names: readonly string[]): string[] {
  const seen = new Set<string>();
  return names.filter((name) => seen.size === seen.add(name).size);
}
