import { messageSet, warning, z, type MessageHandles } from "@kumquat/core";
import { MISSING_COLOR, type Table, type Variable, type VariableType } from "@kumquat/table";
import type { LegendGroup } from "@kumquat/ui";
import { continuousColors, extentOf, paletteColors } from "@kumquat/ui/raster";

/** The columns that say how items are drawn: `""` lets the widget choose, and `null` is none. */
export const lookSetting = (title: string) =>
  z.string().nullable().default("").meta({ title, kind: "column" });

export const lookMessages = messageSet({
  unusableColumn: warning(
    "The data has no suitable column {names}. The choice is kept, and applies when it returns.",
  ),
});

const LONGEST_LABEL = 60;

/** A text column that holds names rather than documents. */
export function nameColumn(items: Table): Variable | undefined {
  return items.domain.variables.find(({ name, type }) => {
    const { data } = items.column(name);
    if (type !== "text" || !("offsets" in data)) return false;
    const bytes = data.offsets[items.length] - data.offsets[0];
    return bytes > 0 && bytes <= LONGEST_LABEL * items.length;
  });
}

/** Clusters that were found earlier, or else the target. */
export function groupColumn({ domain }: Table): Variable | undefined {
  const cluster = domain.find("Cluster");
  if (cluster?.type === "categorical") return cluster;
  return domain.targets.find(({ type }) => type !== "text");
}

/** Gives a function that resolves a {@link lookSetting} to a name, and warns of what is missing. */
export function lookChooser(items: Table, messages: MessageHandles<typeof lookMessages>) {
  const unusable = new Set<string>();
  return (name: string | null, automatic?: Variable, types?: readonly VariableType[]) => {
    if (!name) return name === "" ? automatic?.name : undefined;
    const type = items.domain.find(name)?.type;
    if (type && (types?.includes(type) ?? true)) return name;
    messages.unusableColumn({ names: [...unusable.add(`"${name}"`)].join(" or ") });
    return undefined;
  };
}

/** A short label for each item: a column's value, or else its number. */
export function labelsOf(items: Table, name: string | undefined): string[] {
  return Array.from({ length: items.length }, (_, row) => {
    if (name === undefined) return String(row + 1);
    return items.format(row, name).slice(0, LONGEST_LABEL).replace(/\s+/g, " ");
  });
}

/** A colour for each item, and what explains it. */
export interface Coloring {
  readonly palette: readonly string[];
  readonly codes: Int32Array;
  readonly legend: LegendGroup;
  /** The code that each entry of the legend stands for. */
  readonly listed: readonly number[];
}

export function coloringOf(items: Table, title: string): Coloring {
  const { type, values, colors } = items.domain.get(title);
  function explain(codes: Int32Array) {
    const used = new Set(codes);
    const listed = [...(type === "categorical" ? values.keys() : []), -1].filter((code) =>
      used.has(code),
    );
    const entries = listed.map((code) => ({
      label: values[code] ?? "Missing",
      color: colors[code] ?? MISSING_COLOR,
    }));
    return { listed, entries };
  }
  if (type === "categorical") {
    const codes = items.codes(title);
    const { listed, entries } = explain(codes);
    return { palette: colors, codes, listed, legend: { title, entries } };
  }
  const numbers = items.numbers(title);
  const range = extentOf(numbers);
  // The palette's ends are lost on a dark and on a light background.
  const palette = paletteColors("viridis", 80).slice(10, 76);
  const { codes } = continuousColors(numbers, range ?? [0, 1], palette);
  const ramp = range && ({ range, palette, type: type === "time" ? "time" : "linear" } as const);
  const { listed, entries } = explain(codes);
  return { palette, codes, listed, legend: { title, ramp, entries } };
}
