import { defineWidget, display, error, info, output, UserError, warning } from "@kumquat/core";
import { fitKMeans, kMeansSilhouette } from "@kumquat/learn";
import { counted, TableSignal } from "@kumquat/table";
import { dataInput } from "../unsupervised/channels.js";
import { grouped } from "../unsupervised/words.js";
import { gapMessages, reportGaps, workOf } from "../unsupervised/work.js";
import { fromOrange } from "./orange.js";
import { resultsOf, type ClusterSummary, type Scored } from "./results.js";
import { settings } from "./settings.js";

/** A silhouette compares all pairs of rows, so a longer table is scored on a sample. */
const [MOST_SCORED, SAMPLE] = [5000, 2500];
const MOST_TRIED = 50;

/** What the view shows. */
export interface KMeansDisplay {
  readonly k: number;
  readonly best: number;
  /** A score is absent if the whole sample fell into one cluster. */
  readonly scores: readonly { readonly k: number; readonly silhouette?: number }[];
  readonly clusters: readonly ClusterSummary[];
}

/** Groups rows around the nearest of k centres. */
export const kMeans = defineWidget({
  id: "k-means",
  name: "k-Means",
  description: "Group similar rows into clusters around centres.",
  keywords: ["kmeans", "clustering", "segments", "silhouette", "centroids"],
  priority: 20,
  view: "./k-means/view.js",
  size: { width: 780, height: 600 },
  replaces: ["Orange.widgets.unsupervised.owkmeans.OWKMeans"],
  inputs: { data: dataInput },
  outputs: {
    annotated: output(TableSignal, {
      name: "Annotated Data",
      doc: "Every row, with its cluster and its silhouette.",
      default: true,
      dynamic: true,
      replaces: ["Data", "annotated_data", "Annotated Data"],
    }),
    centroids: output(TableSignal, {
      doc: "A row for each cluster's centre, in the data's own units.",
      replaces: ["Centroids"],
    }),
  },
  settings,
  messages: {
    ...gapMessages,
    backwards: error("The range runs from {from} down to {to}. Make From the smaller number."),
    longRange: error(`A range can hold at most ${MOST_TRIED} numbers. Narrow it.`),
    shortened: warning("{reason} The range ends at {last}."),
    unpicked: warning(
      "You chose {picked} clusters, which is outside the range, so the best is used.",
    ),
    unconverged: warning("The centres were still moving after {limit}. Raise the iteration limit."),
    sampled: info(
      `With more than ${grouped(MOST_SCORED)} rows, the silhouette is estimated from ` +
        `${grouped(SAMPLE)} of them, and there is no Silhouette column.`,
    ),
    sparse: info("Sparse columns, such as word counts, are not normalized."),
  },
  display: display<KMeansDisplay>(),
  fromOrange,
  async run({ data }, { choose, k: fixed, picked, from, to, ...options }, ctx) {
    const [first, last] = choose === "fixed" ? [fixed, fixed] : [from, to];
    if (first > last) return ctx.messages.backwards({ from, to });
    if (last - first >= MOST_TRIED) return ctx.messages.longRange();
    const sampled = data.length > MOST_SCORED;

    async function cluster(k: number): Promise<Scored> {
      const at = (share: number) => (k - first + share) / (last - first + 1);
      const model = await fitKMeans(data, { k, ...options }, workOf(ctx, at(0), at(0.8)));
      const most = sampled ? SAMPLE : MOST_SCORED;
      const silhouette = kMeansSilhouette(data, model, most, workOf(ctx, at(0.8), at(1)));
      return { model, silhouette };
    }
    const tried: Scored[] = [];
    for (let k = first; k <= last; k++) {
      try {
        tried.push(await ctx.memo(`${k} clusters`, [data, options], () => cluster(k)));
      } catch (failure) {
        // What worked for a smaller number can fail only for want of distinct rows.
        if (k === first || !UserError.is(failure)) throw failure;
        ctx.messages.shortened({ reason: failure.message, last: k - 1 });
        break;
      }
    }

    const scoreOf = ({ silhouette: { mean } }: Scored) => (Number.isNaN(mean) ? undefined : mean);
    const best = tried.reduce((a, b) => ((scoreOf(b) ?? -1) > (scoreOf(a) ?? -1) ? b : a));
    const chosen = tried.find(({ model }) => model.k === picked) ?? best;
    const { k, converged } = chosen.model;
    if (choose !== "fixed" && picked !== null && picked !== k) ctx.messages.unpicked({ picked });
    if (!converged) ctx.messages.unconverged({ limit: counted(options.iterations, "iteration") });
    if (sampled) ctx.messages.sampled();
    if (options.normalize && data.domain.features.some(({ name }) => data.isSparse(name))) {
      ctx.messages.sparse();
    }
    reportGaps(data, ctx);

    const { clusters, ...outputs } = resultsOf(data, chosen);
    const scores = tried.map((each) => ({ k: each.model.k, silhouette: scoreOf(each) }));
    ctx.display({ k, best: best.model.k, scores, clusters });
    return outputs;
  },
});
