import { defineWidget, input, output, warning, z } from "@kumquat/core";
import { sampleRows, TableSignal } from "@kumquat/table";
import { fromOrange } from "./orange.js";

const shownFor = (key: string, value: string | boolean): object => ({ when: { [key]: [value] } });

const settings = z.object({
  method: z
    .enum(["proportion", "count", "fold", "bootstrap"])
    .default("proportion")
    .meta({
      title: "Sample",
      control: "radio",
      labels: {
        proportion: "A share of the rows",
        count: "A number of rows",
        fold: "One split of a cross-validation",
        bootstrap: "A bootstrap sample",
      },
    }),
  percent: z
    .number()
    .min(0)
    .max(100)
    .default(70)
    .meta({
      title: "Percent of the rows",
      control: "slider",
      step: 1,
      ...shownFor("method", "proportion"),
    }),
  count: z
    .int()
    .min(0)
    .max(100_000_000)
    .default(100)
    .meta({ title: "Number of rows", ...shownFor("method", "count") }),
  replace: z
    .boolean()
    .default(false)
    .meta({ title: "Draw with replacement", ...shownFor("method", "count") }),
  folds: z
    .int()
    .min(2)
    .default(10)
    .meta({ title: "Number of folds", ...shownFor("method", "fold") }),
  fold: z
    .int()
    .min(1)
    .default(1)
    .meta({ title: "Fold to hold out", ...shownFor("method", "fold") }),
  sampleIsFold: z
    .boolean()
    .default(false)
    .meta({ title: "Send that fold as the sample", ...shownFor("method", "fold") }),
  stratify: z
    .boolean()
    .default(false)
    .meta({ title: "Stratify: keep the shares of the categories", section: "Options" }),
  stratifyBy: z
    .string()
    .default("")
    .meta({
      title: "Stratify by",
      kind: "column",
      types: ["categorical"],
      labels: { "": "The target" },
      section: "Options",
      ...shownFor("stratify", true),
    }),
  shuffle: z.boolean().default(false).meta({ title: "Shuffle the sample", section: "Options" }),
  seed: z.int32().default(42).meta({
    title: "Seed",
    description: "The same seed draws the same rows.",
    section: "Options",
  }),
});

function sizeFor(rows: number, chosen: z.output<typeof settings>) {
  switch (chosen.method) {
    case "proportion":
      // The allowance keeps a rounding error, as in 1.1% of 3,000, from adding a row.
      return { count: Math.max(0, Math.ceil((chosen.percent * rows) / 100 - 1e-7)) };
    case "count":
      return { count: chosen.count, replace: chosen.replace };
    case "fold":
      return { folds: chosen.folds, fold: chosen.fold, only: chosen.sampleIsFold };
    case "bootstrap":
      return { count: rows, replace: true };
  }
}

/** Draws a random sample of the rows. */
export const dataSampler = defineWidget({
  id: "data-sampler",
  name: "Data Sampler",
  description: "Draw a random sample, or split the rows for training and testing.",
  keywords: ["random", "split", "train", "test", "bootstrap", "fold", "stratified", "shuffle"],
  priority: 10,
  size: { width: 360, height: 520 },
  replaces: ["Orange.widgets.data.owdatasampler.OWDataSampler"],
  inputs: { data: input(TableSignal, { required: true, replaces: ["Data", "data"] }) },
  outputs: {
    sample: output(TableSignal, {
      name: "Data Sample",
      default: true,
      dynamic: true,
      replaces: ["Data Sample", "data_sample"],
    }),
    remaining: output(TableSignal, {
      name: "Remaining Data",
      doc: "The rows that were not drawn.",
      dynamic: true,
      replaces: ["Remaining Data", "remaining_data"],
    }),
  },
  settings,
  messages: {
    noStrata: warning("The sample is not stratified: {column} is missing or not categorical."),
  },
  fromOrange,
  run({ data }, chosen, ctx) {
    const { stratify, stratifyBy: name, seed, shuffle } = chosen;
    const strata = name ? data.domain.find(name) : data.domain.target;
    const stratifyBy = stratify && strata?.type === "categorical" ? strata.name : undefined;
    const column = name ? `"${name}"` : "the target";
    ctx.messages.noStrata({ column }, { shown: stratify && stratifyBy === undefined });

    const rows = sampleRows(data, { ...sizeFor(data.length, chosen), seed, shuffle, stratifyBy });
    return { sample: data.take(rows), remaining: data.except(rows) };
  },
});
