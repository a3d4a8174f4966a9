/** A share in percent that never rounds some to none, or most to all. */
export function percent(part: number, whole: number): string {
  if (part === 0) return "0%";
  const share = (100 * part) / whole;
  if (share < 0.1) return "<0.1%";
  return share > 99.9 && part < whole ? ">99.9%" : `${+share.toFixed(1)}%`;
}
