/** Hands out names that differ from `taken` and from each other: "x", then "x (2)", and so on. */
export function uniqueNames(taken: Iterable<string>): (name: string) => string {
  const used = new Set(taken);
  return (name) => {
    let candidate = name;
    for (let count = 2; used.has(candidate); count++) candidate = `${name} (${count})`;
    used.add(candidate);
    return candidate;
  };
}
