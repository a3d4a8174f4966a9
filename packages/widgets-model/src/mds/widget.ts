import { defineWidget, display, input, warning, z } from "@kumquat/core";
import { computeDistances, DistancesSignal } from "@kumquat/learn";
import { counted, TableSignal, Variable } from "@kumquat/table";
import { annotatedOutput, selectedOutput, subsetInput } from "../unsupervised/channels.js";
import { itemOutputs, itemsOf } from "../unsupervised/items.js";
import { groupColumn, lookChooser, lookMessages, lookSetting } from "../unsupervised/looks.js";
import { reportSubset, selectedItems, selectionMessages } from "../unsupervised/selection.js";
import { selectionSettings, subsetMessages } from "../unsupervised/selection.js";
import { workOf } from "../unsupervised/work.js";
import { layOut, matchRows } from "./layout.js";
import { fromOrange } from "./orange.js";
import { queries, type Chart } from "./queries.js";

const viewFlag = (title: string) => z.boolean().default(false).meta({ title, viewOnly: true });

/** Places items in a plane so that their distances are kept, and outputs those that are selected. */
export const mds = defineWidget({
  id: "mds",
  name: "MDS",
  description: "Draw a map on which similar rows lie close together.",
  keywords: ["multidimensional scaling", "projection", "embedding", "map"],
  priority: 60,
  view: "./mds/view.js",
  size: { width: 920, height: 620 },
  replaces: ["Orange.widgets.unsupervised.owmds.OWMDS"],
  inputs: {
    data: input(TableSignal, {
      doc: "Rows to place. With Distances connected too, it gives only their looks.",
      default: true,
      replaces: ["Data"],
    }),
    distances: input(DistancesSignal, { replaces: ["Distances"] }),
    subset: subsetInput,
  },
  outputs: {
    selected: selectedOutput("The selected rows, with their coordinates."),
    annotated: annotatedOutput('Every item, with its coordinates and a "Selected" column.'),
  },
  settings: z.object({
    normalize: z.boolean().default(true).meta({ title: "Normalize features" }),
    initialization: z
      .enum(["classical", "random"])
      .default("classical")
      .meta({ title: "First layout", labels: { classical: "Classical scaling" } }),
    seed: z
      .int()
      .default(0)
      .meta({ title: "Random seed", when: { initialization: ["random"] } }),
    iterations: z.int().min(0).default(300).meta({ title: "Iteration limit" }),
    color: lookSetting("Colour"),
    shape: lookSetting("Shape"),
    size: lookSetting("Size"),
    label: lookSetting("Label"),
    labelOnlySelected: viewFlag("Label only selected and marked"),
    links: viewFlag("Link nearest neighbours"),
    pointSize: z
      .number()
      .min(1)
      .max(20)
      .default(7)
      .meta({ control: "slider", step: 1, viewOnly: true }),
    ...selectionSettings,
  }),
  messages: {
    ...lookMessages,
    ...selectionMessages,
    ...subsetMessages,
    leftOut: warning("{notes}"),
    unconverged: warning("The map was still improving after {limit}. Raise the iteration limit."),
  },
  display: display<{ stress: number; automatic?: string }>(),
  queries,
  fromOrange,
  run({ data, distances, subset }, settings, ctx) {
    const items = data ?? (distances && itemsOf(distances, ctx.memo));
    if (!items) return undefined;
    const { normalize, initialization, seed, iterations } = settings;
    const options = { initialization, seed, iterations };
    const places = data && distances ? matchRows(data, distances) : undefined;
    const source = distances ? [distances] : [data, normalize];
    const { layout, notes } = ctx.memo("layout", [...source, options], () => {
      const notes: string[] = [];
      const measuring = { ...workOf(ctx, 0, 0.1), warn: (text: string) => notes.push(text) };
      const matrix = distances ?? computeDistances(items, { normalize }, measuring);
      return { layout: layOut(matrix, options, workOf(ctx, 0.1)), notes };
    });
    if (notes.length > 0) ctx.messages.leftOut({ notes: notes.join(" ") });
    if (!layout.converged && iterations > 0) {
      ctx.messages.unconverged({ limit: counted(iterations, "iteration") });
    }
    reportSubset(items, subset, ctx.messages);

    const choose = lookChooser(items, ctx.messages);
    const group = groupColumn(items);
    const looks = {
      color: choose(settings.color, group, ["categorical", "numeric", "time"]),
      shape: choose(settings.shape, undefined, ["categorical"]),
      size: choose(settings.size, undefined, ["numeric", "time"]),
      label: choose(settings.label),
    };
    const chart = ctx.memo("chart", [...source, data, options, looks], (): Chart => {
      const order = places ?? Int32Array.from(layout.x.keys());
      const rows = new Map(Array.from(order, (item, row) => [item, row]));
      const [x, y] = [layout.x, layout.y].map((all) => Float64Array.from(order, (i) => all[i]));
      return { x, y, nearest: order.map((item) => rows.get(layout.nearest[item]) ?? -1), looks };
    });
    ctx.display({ stress: layout.stress, automatic: group?.name });

    const placed = items.withColumns(
      (["x", "y"] as const).map((axis) => ({
        variable: Variable.numeric(items.domain.uniqueName(`mds-${axis}`), { role: "meta" }),
        data: chart[axis],
      })),
    );
    const chosen = selectedItems(items, settings, ctx.messages);
    return itemOutputs(data ? undefined : distances, placed, chosen);
  },
});
