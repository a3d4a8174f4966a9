import type { Step, StepNamed } from "./steps.js";

/** Each step's name in words and its first options, in the order that suits most texts. */
const STEPS: { readonly [Name in Step["step"]]: [string, Omit<StepNamed<Name>, "step">] } = {
  removeHtml: ["Remove HTML", {}],
  removeUrls: ["Remove web addresses", {}],
  lowercase: ["Lower case", {}],
  removeAccents: ["Remove accents", {}],
  tokenize: ["Tokenize", { method: "words", pattern: "\\w+" }],
  stopWords: [
    "Remove stop words",
    { builtIn: true, language: "", words: [], file: "", except: [] },
  ],
  removeNumbers: ["Remove numbers", { anyDigit: false }],
  removePattern: ["Remove by pattern", { pattern: "" }],
  keepWords: ["Keep listed words", { words: [], file: "" }],
  stem: ["Stem", { algorithm: "snowball", language: "" }],
  ngrams: ["N-grams", { min: 1, max: 2 }],
  frequency: ["Filter by frequency", { unit: "documents", min: 2, max: null }],
  mostFrequent: ["Keep most frequent", { count: 1000 }],
};

export const STEP_NAMES = Object.keys(STEPS) as Step["step"][];

export const titleOf = ({ step }: Pick<Step, "step">): string => STEPS[step][0];

export const newStep = (step: Step["step"]): Step => ({ step, ...STEPS[step][1] }) as Step;

const rankOf = ({ step }: Pick<Step, "step">) => STEP_NAMES.indexOf(step);

/** Can it work only on tokens, and not on the whole text? */
export const needsTokens = (step: Pick<Step, "step">): boolean =>
  rankOf(step) > rankOf({ step: "tokenize" });

/** The steps with one more, in its usual place. */
export function withStep(steps: readonly Step[], added: Step): Step[] {
  const later = steps.findIndex((step) => rankOf(step) > rankOf(added));
  return steps.toSpliced(later < 0 ? steps.length : later, 0, added);
}
