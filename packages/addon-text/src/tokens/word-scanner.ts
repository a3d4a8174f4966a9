import { LETTER, MARK } from "./characters.js";
import { tokenizerFor } from "./tokenizers.js";
import type { TokenCollector } from "./tokens.js";

const [IS_LETTER, IS_MARK, IS_BREAK, IS_OTHER] = [1, 2, 4, 8];
const BREAK = String.raw`[[\p{P}\p{Z}\p{Sm}\p{Sc}]--[_#@\p{Extended_Pictographic}]]`;
const PATTERNS = [LETTER, MARK, BREAK, "[^]"].map((source) => new RegExp(source, "v"));
const SPACE = 32;

/** What each UTF-16 unit is, found out when it is first met. */
const kinds = new Uint8Array(1 << 16);

function classify(code: number): number {
  const character = String.fromCharCode(code);
  const first = PATTERNS.findIndex((pattern) => pattern.test(character));
  return (kinds[code] = [IS_LETTER, IS_MARK, IS_BREAK, IS_OTHER][first]);
}

const tokenize = tokenizerFor("words");

function addPlainWords(text: string, start: number, end: number, collector: TokenCollector): void {
  for (let at = start; at <= end; at++) {
    const kind = at < end ? kinds[text.charCodeAt(at)] : IS_BREAK;
    if (kind === IS_LETTER || (kind === IS_MARK && at > start)) continue;
    if (at > start) collector.addWord(text, start, at);
    start = at + 1;
  }
}

/**
 * Collects what the tokenizer "words" would give. No token holds a space, so the text is taken from
 * one space to the next, and only a stretch with more than letters and punctuation needs a pattern.
 */
export function scanWords(text: string, collector: TokenCollector): void {
  for (let start = 0, end = 0; start < text.length; start = ++end) {
    let seen = 0;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code <= SPACE) break;
      seen |= kinds[code] || classify(code);
    }
    if (seen === IS_LETTER) collector.addWord(text, start, end);
    else if (seen & IS_OTHER) collector.addWords(tokenize(text.slice(start, end)));
    else addPlainWords(text, start, end, collector);
  }
}
