import { defineWidget, display, info, warning, z, type QueryContext } from "@kumquat/core";
import { clusterHierarchy, type Dendrogram, type Distances } from "@kumquat/learn";
import {
  counted,
  categoryColor,
  MISSING_COLOR,
  rowsWhere,
  selectionMask,
  Variable,
} from "@kumquat/table";
import type { SelectionMode, Table } from "@kumquat/table";
import { annotatedOutput, distancesInput } from "../unsupervised/channels.js";
import { selectedOutput, subsetInput } from "../unsupervised/channels.js";
import { itemOutputs, itemsOf, nounOf } from "../unsupervised/items.js";
import { coloringOf, groupColumn, labelsOf, lookChooser } from "../unsupervised/looks.js";
import { lookMessages, lookSetting, nameColumn } from "../unsupervised/looks.js";
import { reportSubset, subsetMessages } from "../unsupervised/selection.js";
import { workOf } from "../unsupervised/work.js";
import { itemsUnder, rootOf } from "./branches.js";
import { afterPicking, clusterSettings, clustersOf, type ClusterSettings } from "./clusters.js";
import { fromOrange } from "./orange.js";

interface Looks {
  readonly label?: string;
  readonly color?: string;
}

type Context = QueryContext<{ distances: Distances; subset?: Table }, ClusterSettings>;

const queries = {
  /** All that the view draws. Labels, colours and marks go by item. */
  scene(_: unknown, { inputs: { distances, subset }, settings, memo, recall }: Context) {
    const [tree, looks] = [recall<Dendrogram>("tree"), recall<Looks>("looks")];
    if (!tree || !looks) return undefined;
    const items = itemsOf(distances, memo);
    return {
      tree,
      noun: nounOf(distances),
      clusters: clustersOf(tree, items, settings).nodes,
      labels: labelsOf(items, looks.label),
      colors: looks.color === undefined ? undefined : coloringOf(items, looks.color),
      marked: subset && selectionMask(items, subset),
    };
  },

  pick(args: { nodes: number[]; mode: SelectionMode; before: ClusterSettings }, ctx: Context) {
    const tree = ctx.recall<Dendrogram>("tree");
    const items = itemsOf(ctx.inputs.distances, ctx.memo);
    return tree && afterPicking(tree, items, args.before, args.nodes, args.mode);
  },
};

export type Scene = NonNullable<ReturnType<typeof queries.scene>>;

/** Adds a "Cluster" column, in which the items outside the clusters are "Other". */
function withClusters(items: Table, tree: Dendrogram, nodes: readonly number[]) {
  const codes = new Int32Array(items.length).fill(nodes.length);
  nodes.forEach((node, code) => itemsUnder(tree, node).forEach((item) => (codes[item] = code)));
  const chosen = rowsWhere(items.length, (item) => codes[item] < nodes.length);
  if (nodes.length === 0) return { table: items, chosen };
  const values = nodes.map((_, code) => `C${code + 1}`);
  const colors = [...nodes.map((_, code) => categoryColor(code)), MISSING_COLOR];
  if (chosen.length < items.length) values.push("Other");
  const name = items.domain.uniqueName("Cluster");
  const variable = Variable.categorical(name, values, { role: "meta", colors });
  return { table: items.withColumns([{ variable, data: codes }]), chosen };
}

/** Merges the closest items into a tree, and outputs the clusters that are cut or picked from it. */
export const hierarchicalClustering = defineWidget({
  id: "hierarchical-clustering",
  name: "Hierarchical Clustering",
  description: "Build a tree of ever larger groups, and cut it into clusters.",
  keywords: ["dendrogram", "linkage", "agglomerative", "ward", "tree"],
  priority: 50,
  view: "./hierarchical-clustering/view.js",
  size: { width: 920, height: 620 },
  tips: [
    {
      id: "cut",
      text: "Drag the line to cut the tree, or click a branch. Hold Shift to add more.",
    },
  ],
  replaces: ["Orange.widgets.unsupervised.owhierarchicalclustering.OWHierarchicalClustering"],
  inputs: { distances: distancesInput, subset: subsetInput },
  outputs: {
    selected: selectedOutput('The rows of the clusters, with a "Cluster" column.'),
    annotated: annotatedOutput('Every item, with "Cluster" and "Selected" columns.'),
  },
  settings: z.object({
    linkage: z.enum(["ward", "average", "weighted", "complete", "single"]).default("ward"),
    ...clusterSettings,
    label: lookSetting("Labels"),
    color: lookSetting("Colour strip"),
    spread: z.boolean().default(false).meta({ title: "Room for every label", viewOnly: true }),
  }),
  messages: {
    ...lookMessages,
    ...subsetMessages,
    tooFew: warning("There are only {items}, so each is a cluster of its own."),
    tie: info("Merges of the same height lie on both sides of this cut, so another is as good."),
    lost: warning(
      "Not a branch of this tree, and so not selected: {clusters}. Restore the data and the linkage, or select again.",
    ),
  },
  display: display<{ automatic: Looks }>(),
  queries,
  fromOrange,
  run({ distances, subset }, settings, ctx) {
    const { linkage, select, count } = settings;
    const tree = ctx.memo("tree", [distances, linkage], () =>
      clusterHierarchy(distances, linkage, workOf(ctx)),
    );
    const items = itemsOf(distances, ctx.memo);
    const { nodes, lost } = clustersOf(tree, items, settings);
    if (lost > 0) ctx.messages.lost({ clusters: counted(lost, "saved cluster") });
    if (select === "count" && count > tree.size) {
      ctx.messages.tooFew({ items: counted(tree.size, nounOf(distances)) });
    } else if (select === "count" && count > 1) {
      const lowestUndone = rootOf(tree) + 2 - count;
      if (tree.heights[lowestUndone] === tree.heights[lowestUndone - 1]) ctx.messages.tie();
    }
    reportSubset(items, subset, ctx.messages);

    const choose = lookChooser(items, ctx.messages);
    const [name, group] = [nameColumn(items) ?? items.domain.target, groupColumn(items)];
    const looks: Looks = {
      label: choose(settings.label, name),
      color: choose(settings.color, group, ["categorical", "numeric", "time"]),
    };
    ctx.memo("looks", [looks], () => looks);
    ctx.display({ automatic: { label: name?.name, color: group?.name } });

    const { table, chosen } = withClusters(items, tree, nodes);
    return itemOutputs(distances, table, chosen);
  },
});
