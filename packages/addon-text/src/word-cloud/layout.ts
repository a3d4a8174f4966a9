import { fitText, textWidth } from "@kumquat/ui";
import cloud from "d3-cloud";
import type { Weighted } from "./widget.js";

export const FONT = "Inter, Helvetica, Arial, sans-serif";
export const FONT_WEIGHT = 600;
const [SMALLEST, LARGEST] = [10, 88];
/** The share of the area that the words' boxes take up at the first try. */
const DENSITY = 0.5;

/** A word with its place, measured from the centre of the cloud. */
export interface Placed extends Weighted {
  readonly rank: number;
  /** The word, cut if it is very long. */
  readonly text: string;
  readonly size: number;
  readonly rotate: number;
  readonly x?: number;
  readonly y?: number;
}

function place(words: Placed[], width: number, height: number): Placed[] {
  let placed: Placed[] = [];
  let turn = 0;
  cloud<Placed>()
    .size([width, height])
    .words(words)
    .font(FONT)
    .fontWeight(FONT_WEIGHT)
    .fontSize(({ size }) => size)
    .rotate(({ rotate }) => rotate)
    .padding(({ size }) => Math.max(2, size / 8))
    // Every word starts near the centre, and the same words always give the same cloud.
    .random(() => 0.5 + 0.02 * Math.sin(++turn))
    .on("end", (done) => (placed = done))
    .start();
  return placed;
}

/** Lays out words, heaviest first. What does not fit even at the smallest size is left out. */
export function layOutCloud(
  words: readonly Weighted[],
  width: number,
  height: number,
  tilt: number,
): Placed[] {
  const top = words[0]?.weight || 1;
  const shapes = words.map(({ word, weight }, rank) => {
    const text = fitText(word, 220);
    const rotate = rank === 0 ? 0 : [0, tilt, 0, -tilt][rank % 4];
    const aspect = textWidth(text, 100, FONT_WEIGHT) / 100;
    return { word, weight, rank, text, rotate, aspect, share: Math.sqrt(weight / top) };
  });
  const area = shapes.reduce((sum, { share, aspect }) => sum + aspect * share ** 2, 0);
  let largest = Math.min(LARGEST, height / 4, Math.sqrt((DENSITY * width * height) / area));
  for (let tries = 1; ; tries++, largest *= 0.85) {
    const sized = shapes.map(({ share, aspect, ...shape }) => {
      const size = Math.min(largest * share, (0.8 * width) / aspect);
      return { ...shape, size: Math.round(Math.max(SMALLEST, size)) };
    });
    const placed = place(sized, width, height);
    if (placed.length === words.length || tries === 5) return placed;
  }
}
