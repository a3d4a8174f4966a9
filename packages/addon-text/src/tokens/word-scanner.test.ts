import fc from "fast-check";
import { expect, test } from "vitest";
import { tokenizerFor } from "./tokenizers.js";
import { collectTokens, documentTokens } from "./tokens.js";
import { Vocabulary } from "./vocabulary.js";
import { scanWords } from "./word-scanner.js";

const tokenize = tokenizerFor("words");
const scan = (text: string) =>
  documentTokens(
    collectTokens(1, (_row, collector) => scanWords(text, collector)),
    0,
  );

test("finds the tokens that the pattern of words finds", () => {
  const unit = fc.constantFrom(..."aB1é_#@&/ \n\u00a0'’-.яक\u093f\u0301\u200d金かﾞก🍊‼ℹ©𐐷");
  const same = fc.property(fc.string({ unit, maxLength: 12 }), (text) => {
    expect(scan(text)).toEqual(tokenize(text));
  });
  fc.assert(same, { seed: 1, numRuns: 2000 });
});

test("treats every character as the pattern does, alone and inside a word", () => {
  const all = Array.from({ length: 1 << 16 }, (_, code) => String.fromCharCode(code));
  const spaced = all.filter((character) => !/[\p{sc=Han}\p{Co}]/u.test(character));
  const text = spaced.map((character) => `${character} a${character}b`).join(" ");
  expect(scan(text).join(" ")).toBe(tokenize(text).join(" "));
});

test("numbers words as a Map does, also those with equal hashes", () => {
  const [vocabulary, ids] = [new Vocabulary(), new Map()];
  // A word that is only zeros has the hash of the empty word.
  const words = ["", "\0", "\0\0", ...Array.from({ length: 9000 }, (_, i) => `${(i * i) % 5003}`)];
  for (const word of words) if (!ids.has(word)) ids.set(word, ids.size);
  expect(words.map((word) => vocabulary.idOf(`<${word}>`, 1, word.length + 1))).toEqual(
    words.map((word) => ids.get(word)),
  );
  expect(vocabulary.words).toEqual([...ids.keys()]);
});
