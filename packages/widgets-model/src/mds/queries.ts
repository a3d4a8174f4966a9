import type { QueryContext } from "@kumquat/core";
import type { Distances } from "@kumquat/learn";
import { selectionMask, type SelectionMode, type Table } from "@kumquat/table";
import type { LegendGroup } from "@kumquat/ui";
import { extentOf, SHAPES } from "@kumquat/ui/raster";
import { itemsOf } from "../unsupervised/items.js";
import { coloringOf, labelsOf, nameColumn } from "../unsupervised/looks.js";
import { picked, selectedFlags, type Selected } from "../unsupervised/selection.js";
import { grouped } from "../unsupervised/words.js";

/** The points by row of the table, and the columns that say how they look. */
export interface Chart {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The row that each is closest to, or -1 if that is not shown. */
  readonly nearest: Int32Array;
  readonly looks: { readonly [Role in "color" | "shape" | "size" | "label"]?: string };
}

type Context = QueryContext<{ data?: Table; distances?: Distances; subset?: Table }, Selected>;

const MOST_IN_TIP = 8;

function sceneOf({ inputs: { data, distances }, memo, recall }: Context) {
  const chart = recall<Chart>("chart");
  const items = data ?? (distances && itemsOf(distances, memo));
  return chart && items && { ...chart, items };
}

/** The last symbol stands for missing values, and for the categories that there is none for. */
function shapesOf(items: Table, title: string) {
  const last = SHAPES.length - 1;
  const codes = items.codes(title).map((code) => (code < 0 ? last : Math.min(code, last)));
  const { values } = items.domain.get(title);
  const entries = [...new Set(codes)]
    .sort((a, b) => a - b)
    .map((code) => ({
      label: code < last ? values[code] : values.length > last ? "Other or missing" : "Missing",
      symbol: SHAPES[code],
    }));
  return { codes, legend: { title, entries } satisfies LegendGroup };
}

/** Multiples of the point size, whose areas grow with the values. */
function sizesOf(items: Table, title: string) {
  const values = items.numbers(title);
  const [low, high] = extentOf(values) ?? [0, 0];
  const factorOf = (value: number) =>
    Number.isFinite(value) ? Math.sqrt(0.3 + 4 * ((value - low) / (high - low) || 0)) : 0.3;
  const ends = [...new Set([low, high])].filter((value) => values.includes(value));
  const key = ends.map((value) => ({
    label: items.format(values.indexOf(value), title),
    factor: factorOf(value),
  }));
  return { title, factors: values.map(factorOf), key };
}

export const queries = {
  points(_: unknown, ctx: Context) {
    const scene = sceneOf(ctx);
    if (!scene) return undefined;
    const { items, looks, ...places } = scene;
    const { subset } = ctx.inputs;
    return {
      ...places,
      colors: looks.color === undefined ? undefined : coloringOf(items, looks.color),
      shapes: looks.shape === undefined ? undefined : shapesOf(items, looks.shape),
      sizes: looks.size === undefined ? undefined : sizesOf(items, looks.size),
      labels: looks.label === undefined ? undefined : labelsOf(items, looks.label),
      selected: selectedFlags(items, ctx.settings),
      marked: subset && selectionMask(items, subset),
    };
  },

  tip({ row }: { row: number }, ctx: Context) {
    const scene = sceneOf(ctx);
    if (!scene || !(row >= 0 && row < scene.items.length)) return undefined;
    const { items, looks, x, y } = scene;
    const { targets, features } = items.domain;
    const others = [nameColumn(items), ...targets, ...features.slice(0, MOST_IN_TIP)];
    const names = new Set([...Object.values(looks), ...others.map((each) => each?.name)]);
    const rows = [...names]
      .filter((name) => name !== undefined)
      .slice(0, MOST_IN_TIP)
      .map((name) => [name, items.format(row, name).slice(0, 200)] as const);
    return { title: `Row ${grouped(row + 1)}`, rows, at: { x: x[row], y: y[row] } };
  },

  pick(args: { rows: number[]; mode: SelectionMode; before: Selected }, ctx: Context) {
    const scene = sceneOf(ctx);
    return scene && picked(scene.items, args.before, args.rows, args.mode);
  },
};

export type Points = NonNullable<ReturnType<typeof queries.points>>;
