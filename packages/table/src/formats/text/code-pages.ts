import iconv from "iconv-lite";
import { quoted, type Notes } from "../notes.js";
import { LANGUAGES, type Language } from "./languages.js";

// General detectors weigh a whole document. A table is mostly digits, with a few names that are
// not ASCII, so this scores those words alone, by how surprising each language would find them.

const SAMPLE_WORDS = 400;
/** With a lead of fewer bits than this, the runner-up is named in a warning. */
const CLEAR_LEAD = 8;
/** A few Chinese characters can pass for Korean syllables by luck, so they need a greater lead. */
const FEW_SYLLABLES = { count: 6, lead: 32 };
const SYMBOLS = "€£°µ²³–—‘’“”„«»…•·×±½§©®™¿¡ºª¥№\u00a0、。，（）：・　℃㎡";

/** Distinct words with a byte beyond ASCII. The second byte of a pair is never below "@". */
function sampleWords(bytes: Buffer): Buffer[] {
  const words = new Set<string>();
  for (let at = 0, met = 0; at < bytes.length && words.size < SAMPLE_WORDS && met < 1e5; at++) {
    if (bytes[at] < 0x80) continue;
    const start = at > 0 && bytes[at - 1] > 0x40 && bytes[at - 1] < 0x7b ? at - 1 : at;
    while (bytes[at] >= 0x40 && !(bytes[at] === 0x7c && bytes[at - 1] < 0x80)) at++;
    words.add(bytes.toString("latin1", start, Math.min(at, start + 200)));
    met++;
  }
  return [...words].map((word) => Buffer.from(word, "latin1"));
}

function letterCost(character: string, language: Language): number {
  const { frequent, script } = language;
  const rank = Math.max(frequent.indexOf(character), frequent.indexOf(character.toLowerCase()));
  if (rank >= 0) {
    if (script === "syllables") return 5 + Math.log2(rank + 20) * 0.6;
    // Half of the mass is spread evenly, and half by rank.
    const size = frequent.length;
    return -Math.log2(0.5 / size + 0.5 / ((rank + 2) * Math.log(size / 1.5 + 1)));
  }
  if (SYMBOLS.includes(character)) return script === "syllables" ? 11 : 7;
  if (/[\ufffd\p{Cc}\p{Co}]/u.test(character)) return 40;
  if (script !== "syllables") return 15;
  const [lead, trail] = iconv.encode(character, language.encoding);
  if (trail === undefined) return 12;
  return language.isEveryday?.(lead, trail) ? 13.5 : 22;
}

function wordCost(word: string, language: Language, costs: Map<string, number>): number {
  const isLatin = language.script === "latin";
  let [total, previous] = [0, " "];
  for (const character of word) {
    const [isAscii, followsAscii] = [character < "\x80", previous < "\x80"];
    if (isAscii) {
      total += /[a-z]/i.test(character) ? 4.5 : 10;
    } else {
      if (!costs.has(character)) costs.set(character, letterCost(character, language));
      total += costs.get(character) as number;
    }
    const inWord = /\p{L}/u.test(previous);
    if (/\p{L}/u.test(character)) {
      // Accented letters sit among plain ones, and other scripts keep to themselves.
      if (isLatin && !isAscii) total += inWord && !followsAscii ? 5 : 2;
      if (!isLatin && inWord && isAscii !== followsAscii) total += 10;
      if (/\p{Lu}/u.test(character) && !isAscii)
        total += /\p{Ll}/u.test(previous) ? 10 : inWord ? 2 : 0.5;
    } else if (!isAscii && !followsAscii && language.script !== "syllables") {
      total += 4;
    }
    previous = character;
  }
  // A lone letter is more likely a sign such as € or ° in another code page.
  return /^\p{L}$/u.test(word) && language.script !== "syllables" ? total + 5 : total;
}

/** The likeliest legacy encoding of text that is not UTF-8. */
export function guessCodePage(bytes: Buffer, notes: Notes): string {
  const sample = sampleWords(bytes);
  const scored = LANGUAGES.map((language) => {
    const costs = new Map<string, number>();
    const words = sample.map((word) => iconv.decode(word, language.encoding));
    const cost = words.reduce((sum, word) => sum + wordCost(word, language, costs), language.prior);
    return { ...language, words, cost };
  }).sort((a, b) => a.cost - b.cost);
  const [best] = scored;
  const difference = (words: string[]) => words.findIndex((word, i) => word !== best.words[i]);
  const rival = scored.find(({ words }) => difference(words) >= 0);
  const isThin =
    best.script === "syllables" &&
    rival?.script === "syllables" &&
    new Set(best.words.join("")).size < FEW_SYLLABLES.count;
  if (rival && rival.cost - best.cost < (isThin ? FEW_SYLLABLES.lead : CLEAR_LEAD)) {
    const index = difference(rival.words);
    const at = bytes.indexOf(sample[index]);
    const start = /[a-z]*$/i.exec(bytes.toString("latin1", Math.max(0, at - 30), at))?.[0];
    const [ours, theirs] = [best, rival].map(({ words }) => quoted(start + words[index]));
    notes.warn(
      `The encoding is uncertain. Assumed ${best.encoding}, which gives ${ours}; ` +
        `${rival.encoding} would give ${theirs}. Set the encoding if that is wrong.`,
    );
  } else {
    notes.info(`The encoding was taken to be ${best.encoding}.`);
  }
  return best.encoding;
}
