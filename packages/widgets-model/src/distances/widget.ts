import { defineWidget, output, warning, z } from "@kumquat/core";
import { computeDistances, DistancesSignal, type Metric } from "@kumquat/learn";
import { dataInput } from "../unsupervised/channels.js";
import { workOf } from "../unsupervised/work.js";
import { fromOrange } from "./orange.js";

const METRICS: Record<Metric, string> = {
  euclidean: "Euclidean",
  manhattan: "Manhattan",
  cosine: "Cosine",
  jaccard: "Jaccard",
  hamming: "Hamming",
  mahalanobis: "Mahalanobis",
  pearson: "Pearson",
  "pearson-absolute": "Pearson (absolute)",
  spearman: "Spearman",
  "spearman-absolute": "Spearman (absolute)",
};

/** Measures how far each row, or each column, is from each other. */
export const distances = defineWidget({
  id: "distances",
  name: "Distances",
  description: "Measure how different each pair of rows or columns is.",
  keywords: ["similarity", "euclidean", "manhattan", "cosine", "correlation", "matrix"],
  priority: 30,
  replaces: ["Orange.widgets.unsupervised.owdistances.OWDistances"],
  inputs: { data: dataInput },
  outputs: {
    distances: output(DistancesSignal, {
      doc: "For Hierarchical Clustering, Distance Map and MDS.",
      replaces: ["Distances"],
    }),
  },
  settings: z.object({
    between: z
      .enum(["rows", "columns"])
      .default("rows")
      .meta({ title: "Compare", control: "radio" }),
    metric: z
      .enum(Object.keys(METRICS) as Metric[])
      .default("euclidean")
      .meta({ labels: METRICS, description: "For word counts, choose Cosine." }),
    normalize: z
      .boolean()
      .default(true)
      .meta({
        title: "Normalize features",
        description: "Otherwise, the features with the largest numbers decide.",
        when: { metric: ["euclidean", "manhattan"] },
      }),
  }),
  messages: { leftOut: warning("{notes}") },
  fromOrange,
  run({ data }, options, ctx) {
    const notes: string[] = [];
    const warn = (text: string) => {
      notes.push(text);
      ctx.messages.leftOut({ notes: notes.join(" ") });
    };
    return { distances: computeDistances(data, options, { ...workOf(ctx), warn }) };
  },
});
