import type { Language } from "../language/languages.js";
import { stemmerFor } from "../language/resources.js";
import { blankUrls, canonical, listForm, lowercase, removeAccents } from "./cleaning.js";
import { joinPieces, visiblePieces } from "./html.js";
import { compilePattern } from "./pattern.js";
import { tokenizerFor, type TokenizerName } from "./tokenizers.js";
import { collectTokens, mapTokens, ngramsOf } from "./tokens.js";
import type { OnProgress, TokenCollector, Tokens } from "./tokens.js";
import { wordIds, type WordList } from "./word-list.js";
import { scanWords } from "./word-scanner.js";

/**
 * A preprocessing step with nothing left to look up or to fit, as plain data. So a list of rules
 * makes the same tokens from a text, whichever corpus that text is in.
 */
export type Rule =
  | { readonly kind: "lowercase"; readonly language: Language }
  | { readonly kind: "accents" | "html" | "urls" }
  | { readonly kind: "tokenize"; readonly method: TokenizerName; readonly pattern?: string }
  | { readonly kind: "stem"; readonly language: Language | "porter" }
  | { readonly kind: "numbers"; readonly anyDigit: boolean }
  | { readonly kind: "remove-pattern"; readonly pattern: string }
  | { readonly kind: "ngrams"; readonly min: number; readonly max: number }
  | {
      readonly kind: "keep" | "remove";
      readonly words: WordList;
      /** With this, the words are in their `listForm` for that language. */
      readonly ignoreCaseIn?: Language;
    };

const NUMBER = /^[+-]?[.,]?\p{N}+(?:[.,]\p{N}+)*$/u;

/** What a rule does to a text or to a token. A token that becomes `""` is dropped. */
export function changeBy(rule: Rule): (text: string) => string {
  const unless = (pattern: RegExp) => (word: string) => (pattern.test(word) ? "" : word);
  switch (rule.kind) {
    case "lowercase":
      return (text) => lowercase(text, rule.language);
    case "accents":
      return removeAccents;
    case "html":
      return (text) => canonical(joinPieces(visiblePieces(text)));
    case "urls":
      return blankUrls;
    case "stem": {
      const stem = stemmerFor(rule.language);
      return (word) => (/^[#@]|:\/\//.test(word) ? word : stem(word));
    }
    case "numbers":
      return unless(rule.anyDigit ? /\p{Nd}/u : NUMBER);
    case "remove-pattern":
      return rule.pattern === "" ? (word) => word : unless(compilePattern(rule.pattern));
    case "keep":
    case "remove": {
      const { ignoreCaseIn: language, kind } = rule;
      const listed = wordIds(rule.words);
      return (word) =>
        listed.has(language ? listForm(word, language) : word) === (kind === "keep") ? word : "";
    }
    case "tokenize":
    case "ngrams":
      return (text) => text;
  }
}

/** Applies a rule that comes after the tokenizer. */
export function refineTokens(tokens: Tokens, rule: Rule, progress?: OnProgress): Tokens {
  if (rule.kind === "ngrams") return ngramsOf(tokens, rule.min, rule.max, progress);
  const change = changeBy(rule);
  return mapTokens(tokens, (word) => change(word).trim());
}

/** Makes tokens by rules, of which exactly one is a tokenizer. */
export function analyze(
  rows: number,
  textIn: (row: number) => string,
  rules: readonly Rule[],
  progress?: OnProgress,
): Tokens {
  const at = rules.findIndex(({ kind }) => kind === "tokenize");
  const { method, pattern } = rules[at] as Extract<Rule, { kind: "tokenize" }>;
  const tokenize = tokenizerFor(method, pattern);
  const changes = rules.slice(0, at).map(changeBy);
  function collect(row: number, collector: TokenCollector): void {
    let text = canonical(textIn(row));
    for (const change of changes) text = change(text);
    if (method === "words") scanWords(text, collector);
    else collector.addWords(tokenize(text));
  }
  const tokens = collectTokens(rows, collect, progress);
  return rules.slice(at + 1).reduce((before, rule) => refineTokens(before, rule), tokens);
}
