import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { orangeReader } from "../learning/orange.js";
import { fieldsOf, isIndex, listIn } from "../unsupervised/orange.js";

/** More than any matrix that fits in memory has. */
const MOST_ITEMS = 100_000;

/** Each selected block is a pair of Python ranges, of places in the map. */
function placesIn(blocks: unknown[]): number[] {
  const flags = new Uint8Array(MOST_ITEMS);
  for (const range of blocks.flatMap(listIn)) {
    const [start, end] = listIn(fieldsOf(range).$args);
    if (isIndex(start) && isIndex(end)) flags.fill(1, start, end);
  }
  return [...flags.keys()].filter((place) => flags[place]);
}

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const { number, choice } = orangeReader(settings, ctx);
  const order = choice("sorting", 0, ["given", "clustered", "smooth"]);
  const blocks = listIn(settings.pending_selection);
  const importedRows = order === "given" ? placesIn(blocks) : [];
  if (blocks.length > 0 && importedRows.length === 0) {
    ctx.warn("The selection is tied to Orange's order of the map, and is not kept. Select again.");
  }
  const [low, high] = [number("color_low", 0), number("color_high", 1)].map((share) =>
    Math.round(100 * Math.min(1, Math.max(0, share))),
  );
  return { order, low, high, importedRows };
}
