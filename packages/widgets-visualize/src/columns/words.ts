export const grouped = (count: number): string => count.toLocaleString("en-US");

export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

export const percent = (share: number): string => `${+(share * 100).toFixed(1)}%`;

/** Names in quotes, the first few of them. */
export function listed(names: readonly string[]): string {
  const first = names.slice(0, 5).map((name) => `"${name}"`);
  return first.join(", ") + (names.length > 5 ? ` and ${grouped(names.length - 5)} more` : "");
}
