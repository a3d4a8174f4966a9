import { Checkbox, NumberInput, Select } from "@kumquat/ui";
import type { ReactNode } from "react";
import { choicesOf, compact } from "../editors/entries.js";
import { METHODS } from "../impute/words.js";
import type { Step } from "./steps.js";

const { average, median, asValue, random, model, drop } = METHODS;

const WORDS = {
  impute: { average, median, asValue, random, model, drop },
  to: { standard: "Mean 0 and deviation 1", "0..1": "From 0 to 1", "-1..1": "From −1 to 1" },
  center: { none: "Nothing", mean: "The mean", median: "The median" },
  by: {
    none: "Nothing",
    deviation: "The standard deviation",
    span: "The span",
    largest: "The largest size",
  },
  continuize: {
    indicators: "A column for each category",
    firstAsBase: "One for each but the first",
    frequentAsBase: "One for each but the most frequent",
    binaryOnly: "Keep only features with two categories",
    ordinal: "Number them 0, 1, 2…",
    normalizedOrdinal: "Number them from 0 to 1",
    remove: "Remove categorical features",
  },
  discretize: {
    equalFrequency: "Equal frequency",
    equalWidth: "Equal width",
    entropy: "By the target (entropy)",
    remove: "Remove numeric features",
  },
  score: {
    auto: "To suit the target",
    infoGain: "Information gain",
    gainRatio: "Gain ratio",
    gini: "Gini",
    chi2: "χ²",
    anova: "ANOVA",
    regression: "Univariate regression",
  },
  of: { missing: "Missing values", zeros: "Zeros" },
  columns: { targets: "The target", features: "The features", metas: "The metas" },
};

/** The controls of one step. */
export function StepOptions({
  step,
  onChange,
}: {
  step: Step;
  onChange: (step: Step) => void;
}): ReactNode {
  const values: Partial<Record<string, unknown>> = step;
  const change = (to: object) => onChange(compact({ ...step, ...to }));
  const choice = (key: string, label: string, words: Record<string, string>) => (
    <Select
      label={label}
      value={String(values[key])}
      choices={choicesOf(words)}
      onChange={(to) => change({ [key]: to })}
    />
  );
  const number = (key: string, label: string, min: number, max?: number) => (
    <NumberInput
      {...{ label, min, max }}
      integer={key !== "percent"}
      value={Number(values[key] ?? 0)}
      onChange={(to) => change({ [key]: to })}
    />
  );
  const seed = number("seed", "Seed", 0, 2 ** 31 - 1);

  /** A count or a percentage. The `optional` one of the two applies if the step has it. */
  function amount(label: string, noun: string, optional: "count" | "percent", least: number) {
    const other = optional === "count" ? "percent" : "count";
    const unit = optional in step ? optional : other;
    return (
      <>
        {number(
          unit,
          label,
          unit === "count" ? least : least / 100,
          unit === "percent" ? 100 : undefined,
        )}
        <Select
          label="Counted in"
          value={unit}
          choices={choicesOf({ count: noun, percent: "Percent" })}
          onChange={(to) => change({ [optional]: to === optional ? 50 : undefined })}
        />
      </>
    );
  }

  switch (step.step) {
    case "impute":
      return (
        <>
          {choice("method", "Method", WORDS.impute)}
          {step.method === "random" && seed}
        </>
      );
    case "normalize":
      return choice("to", "Range", WORDS.to);
    case "scale":
      return (
        <>
          {choice("center", "Subtract", WORDS.center)}
          {choice("by", "Divide by", WORDS.by)}
        </>
      );
    case "continuize":
      return choice("method", "Method", WORDS.continuize);
    case "discretize":
      return (
        <>
          {choice("method", "Method", WORDS.discretize)}
          {step.method.startsWith("equal") && number("bins", "Intervals", 2, 1000)}
        </>
      );
    case "selectRelevant":
      return (
        <>
          {choice("score", "Score", WORDS.score)}
          {amount("Keep", "Features", "percent", 1)}
        </>
      );
    case "selectRandom":
      return (
        <>
          {amount("Keep", "Features", "percent", 1)}
          {seed}
        </>
      );
    case "removeSparse":
      return (
        <>
          {choice("of", "With too many", WORDS.of)}
          {amount("Allow at most", "Rows", "count", 0)}
        </>
      );
    case "randomize":
      return (
        <>
          {choice("columns", "Shuffle", WORDS.columns)}
          {seed}
        </>
      );
    case "pca":
      return (
        <>
          {number("components", "Components", 1)}
          <Checkbox
            label="Normalize first"
            value={step.normalize}
            onChange={(normalize) => change({ normalize })}
          />
        </>
      );
  }
}
