import { UserError, type Memo } from "@kumquat/core";
import { dataOf, type Corpus } from "../documents/corpus.js";
import { documentReader } from "../documents/reading.js";
import { tokensOf, withTokens } from "../documents/tokens.js";
import { analyze, refineTokens, type Rule } from "../tokens/rules.js";
import { tokenCount, wordCount, type OnProgress, type Tokens } from "../tokens/tokens.js";
import { keepTokens } from "../tokens/keep.js";
import { needsTokens, titleOf } from "./catalog.js";
import { fitStep } from "./fit.js";
import type { Step } from "./steps.js";

/** What is left after a step. Steps before the tokenizer have none. */
export type Yield = { readonly tokens: number; readonly words: number } | null;

export interface Preprocessed {
  readonly corpus: Corpus;
  /** One for each step. */
  readonly yields: readonly Yield[];
  /** Did a tokenizer replace the tokens of earlier preprocessing? */
  readonly restarted: boolean;
}

/** Names the step in a message about it. */
export function inStep(steps: readonly Step[], index: number, error: unknown): unknown {
  if (!UserError.is(error)) return error;
  return new UserError(`Step ${index + 1}, ${titleOf(steps[index])}: ${error.message}`);
}

function checkPlace(step: Step, index: number, tokenizer: number, tokenized: boolean): void {
  if (step.step === "tokenize" && index > tokenizer) {
    throw new UserError("The text is tokenized already. Remove one of the two steps.");
  }
  if (needsTokens(step) && index < tokenizer) {
    throw new UserError("It works on tokens. Move it below Tokenize.");
  }
  if (tokenized && (step.step === "removeHtml" || step.step === "removeUrls")) {
    throw new UserError("It works on the whole text. Move it above Tokenize.");
  }
}

/**
 * Applies steps in order. Without a tokenizer among them, they go on from the tokens of earlier
 * preprocessing, or else from words.
 */
export function preprocess(
  corpus: Corpus,
  steps: readonly Step[],
  { memo, progress }: { memo: Memo; progress: OnProgress },
): Preprocessed {
  const { language, preprocessing } = dataOf(corpus);
  const earlier = preprocessing?.rules ?? [];
  const tokenizer = steps.findIndex(({ step }) => step === "tokenize");
  const goesOn = preprocessing && tokenizer < 0;
  const cleaning = earlier.slice(
    0,
    Math.max(
      0,
      earlier.findIndex(({ kind }) => kind === "tokenize"),
    ),
  );
  const rules: Rule[] = [...(goesOn ? earlier : cleaning)];
  let tokens = goesOn ? tokensOf(corpus) : undefined;

  /** The slow part, which a change to a later step need not repeat. */
  function tokenize(rule: Rule = { kind: "tokenize", method: "words" }): Tokens {
    rules.push(rule);
    return keepTokens(memo, [corpus, rules], () =>
      analyze(corpus.length, documentReader(corpus), rules, progress),
    );
  }

  function apply(step: Step, index: number): Yield {
    checkPlace(step, index, tokenizer, tokens !== undefined);
    if (needsTokens(step)) tokens ??= tokenize();
    const rule = fitStep(step, { language, rules, tokens: () => tokens as Tokens });
    if (rule.kind === "tokenize") tokens = tokenize(rule);
    else {
      rules.push(rule);
      tokens &&= refineTokens(tokens, rule, progress);
    }
    return tokens ? { tokens: tokenCount(tokens), words: wordCount(tokens) } : null;
  }

  const yields = steps.map((step, index) => {
    try {
      return apply(step, index);
    } catch (error) {
      throw inStep(steps, index, error);
    }
  });
  tokens ??= tokenize();
  const restarted = preprocessing !== undefined && !goesOn;
  return { corpus: withTokens(corpus, rules, tokens), yields, restarted };
}
