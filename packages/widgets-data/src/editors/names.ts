/** Names in quotes for a message, cut short when there are many. */
export function quoted(names: readonly string[]): string {
  const unique = [...new Set(names)];
  const shown = unique.slice(0, 5).map((name) => `"${name}"`);
  const more = unique.length - shown.length;
  return shown.join(", ") + (more > 0 ? ` and ${more.toLocaleString("en-US")} more` : "");
}

/** Shows a message whose parameter is `{names}`, if there are any. */
export function report(message: (of: { names: string }) => void, names: readonly string[]): void {
  if (names.length > 0) message({ names: quoted(names) });
}

/** The names that occur again after their first time. */
export function repeated(names: readonly string[]): string[] {
  const seen = new Set<string>();
  return names.filter((name) => seen.size === seen.add(name).size);
}
