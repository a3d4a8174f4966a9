export const MEGABYTE = 1_000_000;

/** A size as people read it: 12 B, 3.4 kB, 120 MB. */
export function formatSize(bytes: number): string {
  const units = ["B", "kB", "MB", "GB", "TB"];
  let [amount, unit] = [bytes, 0];
  for (; amount >= 999.5 && unit < units.length - 1; unit++) amount /= 1000;
  return `${Number(amount.toPrecision(3))} ${units[unit]}`;
}

export const countFiles = (count: number): string =>
  `${count.toLocaleString("en-US")} ${count === 1 ? "file" : "files"}`;
