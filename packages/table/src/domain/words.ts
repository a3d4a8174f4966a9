const MOST_NAMES = 5;

/** A number with its noun, for a message: "1 row", "1,200 rows". */
export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count.toLocaleString("en-US")} ${count === 1 ? noun : plural}`;

/** The first few distinct names in quotes, and how many more there are, for a message. */
export function quotedNames(names: Iterable<string>): string {
  const distinct = [...new Set(names)];
  const shown = distinct.slice(0, MOST_NAMES).map((name) => `"${name}"`);
  const more = distinct.length - shown.length;
  return shown.join(", ") + (more > 0 ? ` and ${more.toLocaleString("en-US")} more` : "");
}
