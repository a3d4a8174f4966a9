import type { OrangeContext, OrangeSettings, z } from "@kumquat/core";
import { argumentsOf, indexOr, listOf, numberOr, recordOf } from "../orange-settings/values.js";
import type { stepSchema } from "./steps.js";

type Step = z.input<typeof stepSchema>;
type Convert = (options: OrangeSettings, ctx: OrangeContext) => Step | undefined;

/** A member of an enum that counts from 1. Python pickles it by its number or by its name. */
function memberOf(stored: unknown, names: readonly string[]): string | undefined {
  return names.find((name) => argumentsOf(stored).includes(name)) ?? names[indexOr(stored, 0) - 1];
}

const TREATMENTS = {
  Indicators: "indicators",
  FirstAsBase: "firstAsBase",
  FrequentAsBase: "frequentAsBase",
  Remove: "remove",
  RemoveMultinomial: "binaryOnly",
  ReportError: undefined,
  AsOrdinal: "ordinal",
  AsNormalizedOrdinal: "normalizedOrdinal",
} as const;

const SCALINGS: Step[] = [
  { step: "scale", center: "mean", by: "none" },
  { step: "scale", center: "none", by: "deviation" },
  { step: "normalize", to: "standard" },
  { step: "normalize", to: "0..1" },
  { step: "normalize", to: "-1..1" },
];

/** The first version kept a centre and a spread, which Orange now maps to the nearest method. */
function scalingIndex({ method, center, scale }: OrangeSettings): number {
  const pair = [
    memberOf(center, ["NoCentering", "Mean", "Median"]),
    memberOf(scale, ["NoScaling", "Std", "Span"]),
  ];
  const old = ["Mean NoScaling", "NoCentering Std", "Mean Std", "NoCentering Span"].indexOf(
    pair.join(" "),
  );
  return numberOr(method, old < 0 ? 2 : old);
}

const SCORES = [
  "infoGain",
  "gainRatio",
  "gini",
  undefined,
  undefined,
  "anova",
  "chi2",
  undefined,
  "regression",
] as const;

const howMany = ({ strategy, k, p }: OrangeSettings) =>
  strategy === 2 ? { percent: numberOr(p, 75) } : { count: numberOr(k, 10) };

const CONVERTERS: Record<string, Convert> = {
  discretize({ method: index, n }) {
    const method = ([undefined, "equalWidth", "equalFrequency", "remove", "entropy"] as const)[
      numberOr(index, 2)
    ];
    return method && { step: "discretize", method, bins: numberOr(n, 4) };
  },
  continuize(options) {
    const name = memberOf(options.multinomial_treatment, Object.keys(TREATMENTS)) ?? "Indicators";
    return { step: "continuize", method: TREATMENTS[name as keyof typeof TREATMENTS] };
  },
  impute({ method: index }, ctx) {
    const method = ([undefined, undefined, "average", "model", "random", "drop"] as const)[
      numberOr(index, 2)
    ];
    if (!method && index !== 0)
      ctx.warn("One way to impute is not available, so that step is left out.");
    return method && { step: "impute", method };
  },
  fss(options, ctx) {
    const score = SCORES[numberOr(options.score, 0)];
    if (!score)
      ctx.warn("ReliefF and FCBF are not available, so features are selected by another score.");
    return { step: "selectRelevant", score, ...howMany(options) };
  },
  randomfss: (options) => ({ step: "selectRandom", ...howMany(options) }),
  scale: (options) => SCALINGS[scalingIndex(options)] ?? SCALINGS[2],
  randomize(options) {
    const name = memberOf(options.rand_type, [
      "RandomizeClasses",
      "RandomizeAttributes",
      "",
      "RandomizeMetas",
    ]);
    const columns =
      name === "RandomizeAttributes" ? "features" : name === "RandomizeMetas" ? "metas" : "targets";
    return { step: "randomize", columns, seed: numberOr(options.rand_seed, 1) };
  },
  remove_sparse: ({ filter0 = true, useFixedThreshold, fixedThresh, percThresh }) => ({
    step: "removeSparse",
    of: filter0 ? "zeros" : "missing",
    ...(useFixedThreshold
      ? { count: numberOr(fixedThresh, 50) }
      : { percent: numberOr(percThresh, 5) }),
  }),
  pca: (options) => ({ step: "pca", components: numberOr(options.n_components, 10) }),
};

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const steps = listOf(recordOf(settings.storedsettings).preprocessors).flatMap((entry) => {
    const [qualified, options] = listOf(entry);
    const name = String(qualified).replace("orange.preprocess.", "");
    if (Object.hasOwn(CONVERTERS, name)) return CONVERTERS[name](recordOf(options), ctx) ?? [];
    ctx.warn(`The step "${name}" is not available, and is left out.`);
    return [];
  });
  return { steps };
}
