import type { Step } from "./steps.js";

type Kind = Step["step"];
export type StepOf<K extends Kind> = Extract<Step, { step: K }>;

/** Each step in words, and as it is when newly added. */
export const CATALOG: { [K in Kind]: { title: string; about: string; fresh: StepOf<K> } } = {
  impute: {
    title: "Impute",
    about: "Fill missing values",
    fresh: { step: "impute", method: "average" },
  },
  normalize: {
    title: "Normalize",
    about: "Give numbers one range",
    fresh: { step: "normalize", to: "standard" },
  },
  scale: {
    title: "Scale",
    about: "Centre and divide numbers",
    fresh: { step: "scale", center: "none", by: "deviation" },
  },
  continuize: {
    title: "Continuize",
    about: "Turn categories into numbers",
    fresh: { step: "continuize", method: "indicators" },
  },
  discretize: {
    title: "Discretize",
    about: "Cut numbers into intervals",
    fresh: { step: "discretize", method: "equalFrequency", bins: 4 },
  },
  selectRelevant: {
    title: "Select relevant features",
    about: "Keep the most telling ones",
    fresh: { step: "selectRelevant", score: "auto", count: 10 },
  },
  selectRandom: {
    title: "Select random features",
    about: "Keep some by chance",
    fresh: { step: "selectRandom", count: 10, seed: 0 },
  },
  removeSparse: {
    title: "Remove sparse features",
    about: "Drop the mostly empty ones",
    fresh: { step: "removeSparse", of: "missing", percent: 50 },
  },
  randomize: {
    title: "Randomize",
    about: "Shuffle values, for a baseline",
    fresh: { step: "randomize", columns: "targets", seed: 0 },
  },
  pca: {
    title: "Principal components",
    about: "Replace features with fewer",
    fresh: { step: "pca", components: 10, normalize: false },
  },
};
