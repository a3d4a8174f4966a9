/** The names, with " (2)", " (3)"… after those that repeat an earlier one or are in `taken`. */
export function distinctNames(names: readonly string[], taken: readonly string[] = []): string[] {
  const used = new Set(taken);
  const reserved = new Set(names);
  return names.map((name) => {
    let free = name;
    for (let count = 2; used.has(free) || (free !== name && reserved.has(free)); count++) {
      free = `${name} (${count})`;
    }
    used.add(free);
    return free;
  });
}
