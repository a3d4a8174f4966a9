import { UserError } from "@kumquat/core";
import { ADDRESS, ASCII_WORD, EMOJI, isAscii, MARK, TAG, UNSPACED, WORD } from "./characters.js";
import { compilePattern } from "./pattern.js";

export type TokenizerName = "words" | "whitespace" | "pattern" | "tweets" | "sentences";
export type Tokenizer = (text: string) => string[];

// The segmenter's time grows with the square of a text's length, so runs are kept short.
const RUN = `${UNSPACED}[${UNSPACED}${MARK}]{0,999}`;
const FACE = String.raw`[:;=]['\-]?[\(\)\[\]dDpP\/\|](?![\p{L}\p{N}\/])|<3(?!\d)`;
const NUMBER = String.raw`\d+(?:[.,:\/]\d+)+`;
const COMPOUND = String.raw`${WORD}(?:['’\-]${WORD})*`;

const asciiWords = new RegExp(ASCII_WORD, "g");
const words = new RegExp([TAG, WORD, RUN, EMOJI].join("|"), "gv");
const tweets = new RegExp(
  [ADDRESS, FACE, TAG, NUMBER, COMPOUND, RUN, EMOJI, String.raw`\.{2,}|\S`].join("|"),
  "gv",
);
const hasUnspaced = new RegExp(UNSPACED, "v");

const segmenters = new Map<string, Intl.Segmenter>();

function segments(text: string, granularity: "word" | "sentence"): string[] {
  const segmenter = segmenters.get(granularity) ?? new Intl.Segmenter("en", { granularity });
  segmenters.set(granularity, segmenter);
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

/** The matches in a text, with Chinese, Japanese and Thai cut into words by ICU's dictionary. */
function matchWords(text: string, pattern: RegExp): string[] {
  const found = text.match(pattern) ?? [];
  if (!hasUnspaced.test(text)) return found;
  return found.flatMap((run) => (hasUnspaced.test(run) ? segments(run, "word") : run));
}

/** Segments a stretch at a time. Its last two sentences may depend on what follows, so they wait. */
function sentencesIn(paragraph: string): string[] {
  const found: string[] = [];
  for (let from = 0, size = 2000; ;) {
    const some = segments(paragraph.slice(from, from + size), "sentence");
    if (from + size >= paragraph.length) return found.concat(some);
    size = some.length > 2 ? 2000 : 2 * size;
    for (const sentence of some.slice(0, -2)) {
      found.push(sentence);
      from += sentence.length;
    }
  }
}

function sentences(text: string): string[] {
  return text
    .split(/\n\s*\n|\u2029/)
    .flatMap((paragraph) => sentencesIn(paragraph.replace(/\s+/g, " ")))
    .flatMap((sentence) => sentence.trim() || []);
}

export function tokenizerFor(name: TokenizerName, pattern = ""): Tokenizer {
  switch (name) {
    case "words":
      return (text) => (isAscii(text) ? (text.match(asciiWords) ?? []) : matchWords(text, words));
    case "whitespace":
      return (text) => text.match(/\S+/g) ?? [];
    case "tweets":
      return (text) => matchWords(text, tweets);
    case "sentences":
      return sentences;
    case "pattern": {
      if (pattern === "") throw new UserError("Enter the pattern of a token, such as \\w+.");
      const compiled = compilePattern(pattern, "gm");
      return (text) => text.match(compiled)?.filter((token) => token !== "") ?? [];
    }
  }
}
