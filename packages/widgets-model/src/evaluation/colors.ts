import type { Memo } from "@kumquat/core";
import { categoryColor } from "@kumquat/table";

/** A colour for each key. A key keeps its colour when others come and go. */
export function stableColors(memo: Memo, keys: readonly string[]): string[] {
  const newcomers = new Set<string>();
  for (const key of keys) memo(`seen ${key}`, [], () => newcomers.add(key).size);
  const indices = new Map<string, number>();
  function firstFree(): number {
    const taken = new Set(indices.values());
    let index = 0;
    while (taken.has(index)) index++;
    return index;
  }
  // Those that were here before take their colours back first, wherever they are in the list.
  for (const key of [...keys.filter((each) => !newcomers.has(each)), ...newcomers]) {
    indices.set(key, memo(`color ${key}`, [], firstFree));
  }
  return keys.map((key) => categoryColor(indices.get(key) ?? 0));
}
