import { listed, type Notes } from "../notes.js";

/** Names for all columns, no two alike. A name that is already unique never changes. */
export function uniqueNames(given: readonly string[], notes?: Notes): string[] {
  const taken = new Set(given);
  const seen = new Set<string>();
  const lastCount = new Map<string, number>();
  const [invented, renamed]: string[][] = [[], []];
  const names = given.map((name, index) => {
    if (name && !seen.has(name)) {
      seen.add(name);
      return name;
    }
    const base = name || `Column ${index + 1}`;
    let [candidate, count] = [base, lastCount.get(base) ?? 1];
    while (taken.has(candidate)) candidate = `${base} (${++count})`;
    lastCount.set(base, count);
    taken.add(candidate);
    (name ? renamed : invented).push(candidate);
    return candidate;
  });
  if (invented.length > 0) notes?.info(`Columns without a name were named ${listed(invented)}.`);
  if (renamed.length > 0)
    notes?.info(`Repeated column names were made unique: ${listed(renamed)}.`);
  return names;
}
