import { Parser } from "htmlparser2";

/** Tags that can stand inside a word. Any other separates words. */
const INLINE = new Set("a abbr b em font i mark s small span strong sub sup u wbr".split(" "));
const UNSEEN = new Set(["script", "style", "template"]);

/** Text, and the place in the source that it stands for. */
export interface Piece {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** What a reader of a page sees, piece by piece. */
export function visiblePieces(html: string): Piece[] {
  if (!/[<&]/.test(html)) return [{ text: html, start: 0, end: html.length }];
  const pieces: Piece[] = [];
  let unseen = 0;
  function tag(name: string, depth: number): void {
    if (UNSEEN.has(name)) unseen += depth;
    const { startIndex: start } = parser;
    if (!INLINE.has(name)) pieces.push({ text: " ", start, end: start + 1 });
  }
  const parser: Parser = new Parser({
    onopentag: (name) => tag(name, 1),
    onclosetag: (name) => tag(name, -1),
    ontext(text) {
      if (unseen === 0) pieces.push({ text, start: parser.startIndex, end: parser.endIndex + 1 });
    },
  });
  parser.end(html);
  return pieces;
}

export const joinPieces = (pieces: readonly Piece[]): string =>
  pieces.map(({ text }) => text).join("");
