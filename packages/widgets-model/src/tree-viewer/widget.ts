import { defineWidget, display, input, warning, z } from "@kumquat/core";
import { treeNodes, TreeModelSignal, treeRows } from "@kumquat/learn";
import { counted, selectedRows, selectionOutputs, type Variable } from "@kumquat/table";
import { chosenClass, targetClassMessages } from "../evaluation/target-class.js";
import { targetClassSetting } from "../evaluation/target-class.js";
import { annotatedOutput, selectedOutput } from "../unsupervised/channels.js";
import { fromOrange } from "./orange.js";
import { findNode, nodePath } from "./paths.js";
import { queries } from "./queries.js";

export interface TreeSummary {
  readonly nodes: number;
  readonly leaves: number;
  readonly target: Pick<Variable, "name" | "type" | "values" | "colors">;
  /** The index of the class that the nodes report, if one is chosen. */
  readonly targetClass?: number;
  /** For a numeric target, the range of the nodes' means. */
  readonly means: readonly [number, number];
}

const shownPaths = z
  .array(nodePath)
  .default([])
  .meta({ kind: "selection", control: "none", viewOnly: true });

/** Draws a decision tree, and outputs the training rows of the selected nodes. */
export const treeViewer = defineWidget({
  id: "tree-viewer",
  name: "Tree Viewer",
  description: "See a decision tree, and select the rows of its nodes.",
  keywords: ["decision tree", "graph", "rules", "explain"],
  priority: 100,
  view: "./tree-viewer/view.js",
  size: { width: 1040, height: 640 },
  tips: [
    {
      id: "click-nodes",
      text: "Click a node to send its rows to the output. Hold Shift to add more.",
    },
  ],
  replaces: [
    "Orange.widgets.visualize.owtreeviewer.OWTreeGraph",
    "Orange.widgets.classify.owclassificationtreegraph.OWClassificationTreeGraph",
    "Orange.widgets.classify.owregressiontreegraph.OWRegressionTreeGraph",
  ],
  inputs: {
    tree: input(TreeModelSignal, {
      required: true,
      replaces: ["Tree", "Classification Tree", "Regression Tree"],
    }),
  },
  outputs: {
    selected: selectedOutput("The training rows that reach the selected nodes."),
    annotated: annotatedOutput('All training rows, with a "Selected" column.'),
  },
  settings: z.object({
    selection: z.array(nodePath).default([]).meta({ title: "Selected nodes", kind: "selection" }),
    targetClass: targetClassSetting,
    levels: z.int().min(1).max(100).default(4).meta({ title: "Levels shown", viewOnly: true }),
    nodeWidth: z
      .int()
      .min(100)
      .max(300)
      .default(120)
      .meta({ title: "Node width", control: "slider", step: 10, viewOnly: true }),
    edges: z
      .enum(["root", "parent", "fixed"])
      .default("root")
      .meta({
        title: "Branch width",
        viewOnly: true,
        labels: { root: "Share of all rows", parent: "Share of the parent's rows" },
      }),
    zoom: z
      .int()
      .min(20)
      .max(200)
      .nullable()
      .default(null)
      .meta({ description: "In percent. If empty, the tree fits the window.", viewOnly: true }),
    opened: shownPaths,
    closed: shownPaths,
  }),
  messages: {
    ...targetClassMessages,
    staleSelection: warning("This tree lacks {count} of the selection. Select again, or clear it."),
    noData: warning("This tree did not keep its training rows, so there are none to output."),
  },
  display: display<TreeSummary>(),
  queries,
  fromOrange,
  run({ tree }, { selection, targetClass }, ctx) {
    const nodes = ctx.memo("nodes", [tree], () => treeNodes(tree));
    const { name, type, values, colors } = tree.target;
    const chosen = chosenClass(tree.target, targetClass, ctx.messages);
    const means = nodes.map(({ prediction }) => prediction[0]).sort((a, b) => a - b);
    ctx.display({
      nodes: nodes.length,
      leaves: nodes.filter(({ children }) => children.length === 0).length,
      target: { name, type, values, colors },
      targetClass: chosen === undefined ? undefined : values.indexOf(chosen),
      means: [means[0], means[means.length - 1]],
    });

    const found = selection.flatMap((path) => findNode(tree, nodes, path) ?? []);
    const lacking = selection.length - found.length;
    ctx.messages.staleSelection({ count: counted(lacking, "node") }, { shown: lacking > 0 });
    const { data, dataRows } = tree;
    if (!data) return ctx.messages.noData();
    const rows = ctx.memo("rows", [tree], () =>
      dataRows ? data.take(selectedRows(data, dataRows)) : data,
    );
    return selectionOutputs(rows, found.length > 0 ? treeRows(tree, rows, found) : []);
  },
});
