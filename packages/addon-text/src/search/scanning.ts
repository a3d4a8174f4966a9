import { ASCII_WORD, FLAG, INVISIBLE, isAscii, MARK, TAG, WORD } from "../tokens/characters.js";
import { blankUrls } from "../tokens/cleaning.js";
import { joinPieces, visiblePieces, type Piece } from "../tokens/html.js";
import type { Rule } from "../tokens/rules.js";

/*
 * A search works on atoms: words, and every other visible character by itself. So "C++", ":)" and
 * any stretch of Chinese are phrases of atoms, and are found whatever the tokenizer made of them.
 */
const SIGN = String.raw`[\S--[${INVISIBLE}\u200b\u200c]]${MARK}*|\u2029`;
const atoms = new RegExp([TAG, WORD, FLAG, SIGN].join("|"), "gv");
const asciiAtoms = new RegExp(`${ASCII_WORD}|\\S`, "g");
const patternFor = (text: string) => (isAscii(text) ? asciiAtoms : atoms);

/** What preprocessing has taken out of the documents, and a search therefore skips. */
export interface Skipped {
  readonly html: boolean;
  readonly urls: boolean;
}

export const skippedBy = (rules: readonly Rule[]): Skipped => ({
  html: rules.some(({ kind }) => kind === "html"),
  urls: rules.some(({ kind }) => kind === "urls"),
});

export function atomsIn(text: string, skipped?: Skipped): string[] {
  const visible = skipped?.html ? joinPieces(visiblePieces(text)) : text;
  return (skipped?.urls ? blankUrls(visible) : visible).match(patternFor(visible)) ?? [];
}

/** Maps rising places in the joined pieces to the source of the character there. */
function sourceFinder(pieces: readonly Piece[]): (place: number) => Omit<Piece, "text"> {
  let [index, passed] = [0, 0];
  return (place) => {
    while (place >= passed + pieces[index].text.length) passed += pieces[index++].text.length;
    const piece = pieces[index];
    const isEntity = piece.text.length !== piece.end - piece.start;
    const start = piece.start + place - passed;
    return isEntity ? piece : { start, end: start + 1 };
  };
}

/** The same atoms as {@link atomsIn} gives, each with its place in the original text. */
export function placedAtoms(text: string, skipped: Skipped): Piece[] {
  const pieces = skipped.html ? visiblePieces(text) : [{ text, start: 0, end: text.length }];
  const visible = joinPieces(pieces);
  const sourceOf = sourceFinder(pieces);
  const matches = (skipped.urls ? blankUrls(visible) : visible).matchAll(patternFor(visible));
  return Array.from(matches, ({ 0: atom, index }) => ({
    text: atom,
    start: sourceOf(index).start,
    end: sourceOf(index + atom.length - 1).end,
  }));
}
