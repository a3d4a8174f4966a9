import type { CategoryEdit } from "@kumquat/table";
import type { Category } from "./describe.js";

/** Every category in its edited order, as `editColumn` arranges them. Absent ones come last. */
export function inOrder(
  categories: readonly Category[],
  edits: readonly CategoryEdit[],
): CategoryEdit[] {
  const known = new Set(categories.map(({ value }) => value));
  const listed = new Set(edits.map(({ value }) => value));
  const queue = edits.filter(({ value }) => known.has(value)).reverse();
  return [
    ...categories.map(({ value }) => (listed.has(value) && queue.pop()) || { value }),
    ...edits.filter(({ value }) => !known.has(value)),
  ];
}

/** The fewest edits that give this list: those that change a category, or hold it out of its place. */
export function shortened(
  categories: readonly Category[],
  list: readonly CategoryEdit[],
): CategoryEdit[] {
  const known = new Set(categories.map(({ value }) => value));
  const present = list.filter(({ value }) => known.has(value));
  const displaced = new Set(
    present.filter(({ value }, index) => value !== categories[index].value),
  );
  return list.filter((edit) => displaced.has(edit) || edit.name || edit.drop || edit.color);
}

/** How rare categories are told from the rest. */
export type Rarity = "rows" | "percent" | "top";

/** The categories with fewer than `limit` rows, or percent of the rows, or not among the top `limit`. */
export function rareCategories(
  categories: readonly Category[],
  rarity: Rarity,
  limit: number,
): Set<string> {
  const total = categories.reduce((sum, { rows }) => sum + rows, 0);
  const rare =
    rarity === "top"
      ? categories.toSorted((a, b) => b.rows - a.rows).slice(limit)
      : categories.filter(({ rows }) => rows < (rarity === "rows" ? limit : (limit * total) / 100));
  return new Set(rare.map(({ value }) => value));
}
