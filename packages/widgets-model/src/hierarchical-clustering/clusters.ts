import { z } from "@kumquat/core";
import type { Dendrogram } from "@kumquat/learn";
import { rowSelection, selectedRows, selectionOf } from "@kumquat/table";
import type { SelectionMode, Table } from "@kumquat/table";
import { branchOf, itemsUnder, overlap, rootOf, topBranches } from "./branches.js";

/** The settings that say which branches are clusters. */
export const clusterSettings = {
  select: z
    .enum(["count", "height", "manual"])
    .default("count")
    .meta({
      title: "Clusters",
      control: "radio",
      labels: { count: "A number of them", height: "Cut at a height", manual: "Clicked branches" },
    }),
  count: z
    .int()
    .min(1)
    .default(3)
    .meta({ title: "Number of clusters", when: { select: ["count"] } }),
  height: z
    .number()
    .min(0)
    .max(100)
    .default(75)
    .meta({ title: "Height (% of the tree's)", when: { select: ["height"] } }),
  /** The rows of each clicked branch. */
  branches: z.array(rowSelection).default([]).meta({ kind: "selection" }),
  /** Orange's branches as row numbers, with the size and height of the tree that they are from. */
  imported: z
    .object({ size: z.int(), height: z.number(), branches: z.array(z.array(z.int().min(0))) })
    .nullable()
    .default(null)
    .meta({ kind: "selection" }),
};

export type ClusterSettings = z.output<z.ZodObject<typeof clusterSettings>>;

function savedBranches(tree: Dendrogram, items: Table, { branches, imported }: ClusterSettings) {
  const top = tree.heights[rootOf(tree)];
  const sameTree = imported?.size === tree.size && Math.abs(imported.height - top) <= 1e-4 * top;
  return [
    ...branches.map((rows) => branchOf(tree, selectedRows(items, rows))),
    ...(imported?.branches ?? []).map((rows) =>
      sameTree ? branchOf(tree, [...new Set(rows)]) : undefined,
    ),
  ];
}

/** The clusters from the top down, and how many saved ones are not branches of this tree. */
export function clustersOf(tree: Dendrogram, items: Table, settings: ClusterSettings) {
  const root = rootOf(tree);
  if (settings.select === "count") {
    return { nodes: topBranches(tree, (node) => node <= root + 1 - settings.count), lost: 0 };
  }
  if (settings.select === "height") {
    // Equal items stay together however low the cut is.
    const cut = tree.heights[root] * (settings.height / 100) || Number.MIN_VALUE;
    return { nodes: topBranches(tree, (node) => tree.heights[node] < cut), lost: 0 };
  }
  const saved = savedBranches(tree, items, settings);
  const found = new Set(saved);
  const nodes = topBranches(tree, (node) => found.has(node)).filter((node) => found.has(node));
  return { nodes, lost: saved.filter((node) => node === undefined).length };
}

/** The settings after the user has picked some branches. One gives way to those that overlap it. */
export function afterPicking(
  tree: Dendrogram,
  items: Table,
  before: ClusterSettings,
  picked: readonly number[],
  mode: SelectionMode,
): Pick<ClusterSettings, "select" | "branches" | "imported"> {
  const old = mode === "replace" ? [] : clustersOf(tree, items, before).nodes;
  const kept = old.filter((node) => !picked.some((other) => overlap(tree, node, other)));
  const added = picked.filter((node) =>
    mode === "toggle" ? !old.includes(node) : mode !== "remove",
  );
  const branches = [...kept, ...added].map((node) => selectionOf(items, itemsUnder(tree, node)));
  return { select: "manual", branches, imported: null };
}
