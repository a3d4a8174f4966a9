import type { Memo } from "@kumquat/core";
import { categoryColor } from "@kumquat/table";

/** A colour for each key. A key keeps its colour when others come and go. */
export function stableColors(memo: Memo, keys: readonly string[]): string[] {
  const taken = new Set<number>();
  function firstFree(): number {
    let index = 0;
    while (taken.has(index)) index++;
    return index;
  }
  return keys.map((key) => {
    const remembered = memo(`color ${key}`, [], firstFree);
    const index = taken.has(remembered) ? firstFree() : remembered;
    taken.add(index);
    return categoryColor(index);
  });
}
