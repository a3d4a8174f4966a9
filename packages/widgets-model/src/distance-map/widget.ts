import { defineWidget, display, info, UserError, z } from "@kumquat/core";
import { clusterHierarchy, orderLeaves, type Distances } from "@kumquat/learn";
import { extentOf } from "@kumquat/ui/raster";
import { annotatedOutput, distancesInput, selectedOutput } from "../unsupervised/channels.js";
import { itemOutputs, itemsOf } from "../unsupervised/items.js";
import { lookChooser, lookMessages, lookSetting, nameColumn } from "../unsupervised/looks.js";
import { selectedItems, selectionMessages, selectionSettings } from "../unsupervised/selection.js";
import { grouped } from "../unsupervised/words.js";
import { workOf, type Working } from "../unsupervised/work.js";
import { fromOrange } from "./orange.js";
import { queries, type Arrangement } from "./queries.js";

/** Turning the branches takes cubic time. */
const MOST_TURNED = 2000;

function orderOf(distances: Distances, how: string, ctx: Working): Int32Array {
  if (how === "given" || distances.size < 3) {
    return Int32Array.from({ length: distances.size }, (_, item) => item);
  }
  const tree = clusterHierarchy(distances, "average", workOf(ctx, 0, how === "smooth" ? 0.1 : 1));
  return (how === "smooth" ? orderLeaves(tree, distances, workOf(ctx, 0.1)) : tree).order;
}

const share = (title: string, usual: number) =>
  z.number().min(0).max(100).default(usual).meta({ title, control: "slider", viewOnly: true });

/** Shows a matrix of distances as colours, and outputs the items that are selected. */
export const distanceMap = defineWidget({
  id: "distance-map",
  name: "Distance Map",
  description: "See distances as colours, and select blocks of similar rows.",
  keywords: ["matrix", "heat map", "similarity"],
  priority: 40,
  view: "./distance-map/view.js",
  size: { width: 920, height: 620 },
  replaces: ["Orange.widgets.unsupervised.owdistancemap.OWDistanceMap"],
  inputs: { distances: distancesInput },
  outputs: {
    selected: selectedOutput("The rows, or the columns, that the selected cells compare."),
    annotated: annotatedOutput('Every item, with a "Selected" column.'),
  },
  settings: z.object({
    order: z
      .enum(["given", "clustered", "smooth"])
      .default("clustered")
      .meta({
        labels: { given: "As in the data", clustered: "By cluster", smooth: "Closest neighbours" },
      }),
    label: lookSetting("Labels"),
    palette: z
      .enum(["viridis", "magma", "cividis", "blues", "greys"])
      .default("viridis")
      .meta({ viewOnly: true }),
    low: share("Colours start at (%)", 0),
    high: share("Colours end at (%)", 100),
    ...selectionSettings,
  }),
  messages: {
    ...lookMessages,
    ...selectionMessages,
    tooMany: info(`More than ${grouped(MOST_TURNED)} items are ordered only by cluster.`),
  },
  display: display<{ largest: number; automatic?: string }>(),
  queries,
  fromOrange,
  run({ distances }, settings, ctx) {
    if (distances.size === 0) throw new UserError("There are no items, so no distances to show.");
    const items = itemsOf(distances, ctx.memo);
    const automatic = nameColumn(items) ?? items.domain.target;
    const label = lookChooser(items, ctx.messages)(settings.label, automatic);
    const tooMany = settings.order === "smooth" && distances.size > MOST_TURNED;
    if (tooMany) ctx.messages.tooMany();
    if (ctx.interactive) {
      const how = tooMany ? "clustered" : settings.order;
      const order = ctx.memo("order", [distances, how], () => orderOf(distances, how, ctx));
      const largest = ctx.memo("largest", [distances], () => extentOf(distances.values)?.[1] ?? 0);
      ctx.memo("arrangement", [order, label], (): Arrangement => ({ order, label }));
      ctx.display({ largest, automatic: automatic?.name });
    }
    return itemOutputs(distances, items, selectedItems(items, settings, ctx.messages));
  },
});
