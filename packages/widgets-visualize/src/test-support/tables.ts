import { Table } from "@kumquat/table";
import type { Gesture, GestureMode, Range, Viewport } from "@kumquat/ui/raster";

/** Eight rows whose every figure can be checked by hand. */
export const fruit = Table.from(
  {
    weight: [1, 2, 3, null, 5, 6, Infinity, 8],
    sugar: [2, 4, 6, 8, 10, 12, 14, 16],
    ripe: ["no", "yes", "yes", "no", "yes", null, "yes", "no"],
    kind: ["fig", "fig", "fig", "lime", "lime", "pear", "pear", "pear"],
    name: ["a", "b", "c", "d", "e", "f", "g", "h"],
  },
  { ripe: { values: ["no", "yes"] }, kind: { role: "target" } },
);

/** Category `c0` has three rows, and the other 4,999 have one each. */
export const crowded = Table.from(
  {
    value: Array.from({ length: 5002 }, (_, row) => row),
    other: Array.from({ length: 5002 }, (_, row) => row % 7),
    kind: Array.from({ length: 5002 }, (_, row) => `c${Math.max(0, row - 2)}`),
  },
  { kind: { role: "target" } },
);

export const namesIn = (table: Table | undefined) => table?.cells("name").join("");

export const viewport: Viewport = { x: [0, 10], y: [0, 20], width: 500, height: 400 };

export function rectangle(x: Range, y: Range, mode: GestureMode = "replace"): Gesture {
  const path = [
    [x[0], y[0]],
    [x[1], y[1]],
  ] as const;
  return { kind: "rectangle", mode, x, y, path, viewport };
}

export const click = (x: number, y: number, mode: GestureMode = "replace"): Gesture => ({
  ...rectangle([x, x], [y, y], mode),
  kind: "click",
  path: [[x, y]],
});

/** Settings as Orange stores them, with the given values in their context. */
export function orangeSettings(values: Record<string, unknown>, rest: object = {}) {
  const paired = Object.entries(values).map(([key, value]) => [key, [value, -2]]);
  const context = { attributes: { weight: 2, sugar: 2 }, values: Object.fromEntries(paired) };
  return { ...rest, context_settings: [context] };
}

export function fromOrange(widget: { definition: { fromOrange?: unknown } }, stored: object) {
  const warnings: string[] = [];
  const convert = widget.definition.fromOrange as (stored: object, ctx: object) => object;
  const settings = convert(stored, { warn: (text: string) => warnings.push(text) });
  return { settings, warnings };
}
