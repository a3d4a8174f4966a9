import { defineWidget, display, info, output, warning, z } from "@kumquat/core";
import { fitPca, pcaComponents, pcaVariables, type Pca } from "@kumquat/learn";
import { PreprocessorSignal, principalComponents } from "@kumquat/learn";
import { counted, TableSignal, type Table } from "@kumquat/table";
import { dataInput } from "../unsupervised/channels.js";
import { percent } from "../unsupervised/words.js";
import { gapMessages, reportGaps, workOf } from "../unsupervised/work.js";
import { fromOrange } from "./orange.js";

const MOST_COMPONENTS = 200;
/** How many components to look for. With few steps, choosing another number seldom refits. */
const SEARCHES = [20, 50, 100, MOST_COMPONENTS];

/** The fewest components that explain a share of the variance, or 0 if all of them do not. */
function countFor({ ratios }: Pca, share: number): number {
  let sum = 0;
  return 1 + ratios.findIndex((ratio) => (sum += ratio) >= share - 1e-9);
}

function project(data: Table, fitted: Pca, count: number) {
  const scores = data.transform(pcaVariables(fitted, count));
  const beside = (table: Table, role: "feature" | "meta") =>
    scores.domain.variables.map((variable) => ({
      variable: { ...variable, role, name: table.domain.uniqueName(variable.name) },
      data: scores.column(variable.name).data,
    }));
  const others = data.domain.variables
    .filter(({ role, type }) => role !== "feature" || type === "text")
    .map(({ name }) => data.column(name));
  return {
    transformed: data.withAllColumns([
      ...beside(data.withAllColumns(others), "feature"),
      ...others,
    ]),
    data: data.withColumns(beside(data, "meta")),
  };
}

/** Replaces the features with their principal components. */
export const pca = defineWidget({
  id: "pca",
  name: "PCA",
  description: "Replace the features with a few that keep most of their variance.",
  keywords: ["principal component analysis", "projection", "dimensions", "reduce", "scree"],
  priority: 10,
  view: "./pca/view.js",
  size: { width: 820, height: 500 },
  replaces: ["Orange.widgets.unsupervised.owpca.OWPCA"],
  inputs: { data: dataInput },
  outputs: {
    transformed: output(TableSignal, {
      name: "Transformed Data",
      doc: "The components in place of the features.",
      default: true,
      dynamic: true,
      replaces: ["Transformed Data", "transformed_data", "Transformed data"],
    }),
    data: output(TableSignal, {
      doc: "The data as it was, with the components as metas.",
      dynamic: true,
      replaces: ["Data"],
    }),
    components: output(TableSignal, {
      doc: "A row for each component, with the weight of each feature.",
      replaces: ["Components"],
    }),
    preprocessor: output(PreprocessorSignal, {
      doc: "For a learner: finds as many components anew in each fold.",
      replaces: ["PCA", "pca", "Preprocessor"],
    }),
  },
  settings: z.object({
    keep: z
      .enum(["count", "variance"])
      .default("count")
      .meta({
        control: "radio",
        labels: { count: "A number of components", variance: "A share of the variance" },
      }),
    components: z
      .int()
      .min(1)
      .max(MOST_COMPONENTS)
      .default(2)
      .meta({ when: { keep: ["count"] } }),
    variance: z
      .number()
      .min(1)
      .max(100)
      .default(90)
      .meta({ title: "Explained variance (%)", step: 1, when: { keep: ["variance"] } }),
    normalize: z.boolean().default(true).meta({
      title: "Normalize features",
      description: "Otherwise, the features with the largest numbers decide.",
    }),
  }),
  messages: {
    ...gapMessages,
    fewer: info("The data has only {dimensions}, so there are no more components."),
    unreached: warning("Even {count} components explain only {share} of the variance."),
    approximate: warning("The search for components stopped early, so they are approximate."),
  },
  display: display<{ ratios: readonly number[]; count: number }>(),
  fromOrange,
  run({ data }, { keep, components, variance, normalize }, ctx) {
    const search = (most: number) =>
      ctx.memo(`first ${most}`, [data, normalize], () =>
        fitPca(data, { components: most, normalize }, workOf(ctx)),
      );
    const enough = (most: number) => {
      if (keep === "count") return most >= components;
      return search(most).axes.length < most || countFor(search(most), variance / 100) > 0;
    };
    const fitted = search(SEARCHES.find(enough) ?? MOST_COMPONENTS);
    const { ratios } = fitted;
    const wanted = keep === "count" ? components : countFor(fitted, variance / 100);
    const count = Math.min(wanted || Infinity, ratios.length);

    if (wanted > count) ctx.messages.fewer({ dimensions: counted(count, "dimension") });
    if (wanted === 0) {
      ctx.messages.unreached({ count, share: percent(ratios.reduce((sum, each) => sum + each)) });
    }
    if (!fitted.converged) ctx.messages.approximate();
    reportGaps(data, ctx);
    ctx.display({ ratios, count });
    return {
      ...project(data, fitted, count),
      components: pcaComponents(fitted, count),
      preprocessor: principalComponents({ components: count, normalize }),
    };
  },
});
