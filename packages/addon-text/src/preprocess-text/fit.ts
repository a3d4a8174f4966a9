import { UserError } from "@kumquat/core";
import type { Language } from "../language/languages.js";
import { stopWordsFor } from "../language/resources.js";
import { canonical, listForm } from "../tokens/cleaning.js";
import { changeBy, type Rule } from "../tokens/rules.js";
import { tokenizerFor } from "../tokens/tokenizers.js";
import { frequencies, ranked, type Tokens } from "../tokens/tokens.js";
import { packWords } from "../tokens/word-list.js";
import type { Step, StepNamed } from "./steps.js";

/** What a step's rule may depend on. */
export interface Situation {
  readonly language: Language;
  /** The rules of the steps before it. */
  readonly rules: readonly Rule[];
  /** What those rules make of the corpus. */
  tokens(): Tokens;
}

/** Listed words, also as the earlier steps would have left them: "very" must remove "veri". */
function formsOf(listed: readonly string[], { language, rules }: Situation): string[] {
  const tokenizer = rules.find((rule) => rule.kind === "tokenize");
  const tokenize = tokenizerFor(tokenizer?.method ?? "words", tokenizer?.pattern);
  let words = listed.map((word) => listForm(canonical(word.trim()), language));
  words = words.flatMap((word) => (word.includes("'") ? [word, ...tokenize(word)] : word));
  for (const rule of rules.filter((each) => each.kind === "accents" || each.kind === "stem")) {
    words = [...words, ...words.map(changeBy(rule))];
  }
  return words;
}

function listRule(kind: "keep" | "remove", forms: readonly string[], at: Situation): Rule {
  return { kind, words: packWords([...new Set(forms)]), ignoreCaseIn: at.language };
}

function frequencyRule(
  { unit, min, max, roundDown }: StepNamed<"frequency">,
  tokens: Tokens,
): Rule {
  if (max !== null && max < min) {
    throw new UserError(`The highest frequency, ${max}, is below the lowest, ${min}.`);
  }
  const { documents } = frequencies(tokens);
  const scale = unit === "percent" ? (tokens.offsets.length - 1) / 100 : 1;
  // The slack keeps a token that is exactly at a limit, however the product is rounded.
  const low = Math.max(1, roundDown ? Math.floor(min * scale + 1e-9) : min * scale - 1e-9);
  const high = (max ?? Infinity) * scale + 1e-9;
  const kept = tokens.words.filter((_, id) => documents[id] >= low && documents[id] <= high);
  return { kind: "keep", words: packWords(kept) };
}

/** Settles what a step leaves open: its language, its lists of words, the words that are frequent. */
export function fitStep(step: Step, at: Situation): Rule {
  switch (step.step) {
    case "lowercase":
      return { kind: "lowercase", language: at.language };
    case "removeAccents":
      return { kind: "accents" };
    case "removeHtml":
      return { kind: "html" };
    case "removeUrls":
      return { kind: "urls" };
    case "tokenize":
      return { kind: "tokenize", method: step.method, pattern: step.pattern };
    case "stopWords": {
      const language = step.language || at.language;
      const builtIn = step.builtIn ? stopWordsFor(language) : [];
      const spared = new Set(formsOf(step.except, at));
      const forms = formsOf(builtIn, at).filter((word) => !spared.has(word));
      return listRule("remove", [...forms, ...formsOf(step.words, at)], at);
    }
    case "keepWords":
      if (step.words.length === 0) throw new UserError("List the words to keep, or choose a file.");
      return listRule("keep", formsOf(step.words, at), at);
    case "removeNumbers":
      return { kind: "numbers", anyDigit: step.anyDigit };
    case "removePattern":
      return { kind: "remove-pattern", pattern: step.pattern };
    case "stem":
      return {
        kind: "stem",
        language: step.algorithm === "porter" ? "porter" : step.language || at.language,
      };
    case "ngrams":
      if (step.min <= step.max) return { kind: "ngrams", min: step.min, max: step.max };
      throw new UserError(`The longest n-gram, ${step.max}, is below the shortest, ${step.min}.`);
    case "frequency":
      return frequencyRule(step, at.tokens());
    case "mostFrequent": {
      const { words } = at.tokens();
      const top = ranked(words, frequencies(at.tokens()).documents).slice(0, step.count);
      return { kind: "keep", words: packWords(top.map((id) => words[id])) };
    }
  }
}
