import type { Column } from "../../columns/column.js";
import { listed } from "../notes.js";
import { isSubtotalLabel, isTotalLabel } from "../values/words.js";
import type { Entries, NamedColumn, Surroundings } from "./raw.js";

/** A report with subtotals shows one this early, so a long column of text is not searched further. */
const FIRST_ENTRIES = 3000;
/** How many groups a total of subtotals may cover. */
const MOST_GROUPS = 200;
/** How many labelled rows must bear the label out before all rows are summed. */
const FIRST_TOTALS = 50;
const MOST_PLACES = 5;

/** The parts were rounded, so their sum may be a little off. */
export const isAbout = (value: number, sum: number): boolean =>
  Math.abs(value - sum) < 0.002 * Math.abs(sum);

/** The group that a label is the total of: "North" for "North Total", and "" for "Total". */
function groupOf(label: string): string | undefined {
  if (label.length > 100) return undefined;
  if (isTotalLabel(label) || isSubtotalLabel(label)) return "";
  const [first, last] = [label.indexOf(" "), label.lastIndexOf(" ")];
  if (first < 0) return undefined;
  const ending = label.slice(last + 1);
  if (isTotalLabel(ending) || isSubtotalLabel(ending) || /^(Ergebnis|汇总|集計)$/.test(ending))
    return label.slice(0, last);
  return isTotalLabel(label.slice(0, first)) ? label.slice(first + 1) : undefined;
}

/** The entries that are named like totals, and whether the name alone leaves little doubt. */
function totalLabels(entries: Entries): Map<number, boolean> {
  const textsUpTo = (length: number) =>
    Array.from({ length }, (_, entry) => {
      const value = entries.value(entry);
      return typeof value === "string" ? value : "";
    });
  const found = new Map<number, boolean>();
  const early = textsUpTo(Math.min(entries.count, FIRST_ENTRIES));
  if (early.every((text) => groupOf(text) === undefined)) return found;
  const texts = textsUpTo(entries.count);
  const known = new Set(texts);
  texts.forEach((text, entry) => {
    const group = groupOf(text);
    if (group === undefined) return;
    found.set(entry, group ? known.has(group) : isSubtotalLabel(text) || /^grand /i.test(text));
  });
  return found;
}

/**
 * For each of `rows`, how many values its own is the sum of, or 0. Those are the values of its group
 * above or below, of several groups above, or of the whole column, always without `rows` themselves.
 */
function termsOf(values: Float64Array, rows: readonly number[]): number[] {
  // The running sum and count at the top, at each of the rows, and at the bottom.
  const [sums, counts] = [[0], [0]];
  let [sum, count, at] = [0, 0, 0];
  for (const end of [...rows, values.length]) {
    for (; at < end; at++) {
      if (!values[at]) continue;
      sum += values[at];
      count++;
    }
    at++;
    sums.push(sum);
    counts.push(count);
  }
  return rows.map((row, index) => {
    const between = (from: number, to: number) =>
      isAbout(values[row], sums[to] - sums[from]) ? counts[to] - counts[from] : 0;
    const here = index + 1;
    let terms = Math.max(
      between(index, here),
      between(here, here + 1),
      between(0, rows.length + 1),
    );
    // A total of subtotals follows one, and they nest only a few deep.
    if (rows[index - 1] !== row - 1 || rows[index - 5] === row - 5) return terms;
    for (let from = Math.max(0, index - MOST_GROUPS); from < index; from++)
      terms = Math.max(terms, between(from, here));
    return terms;
  });
}

/** A sum of one term proves nothing, and among many labelled rows a few match by chance. */
const areSums = (terms: readonly number[]) =>
  terms.some((count) => count > 1) && 2 * terms.filter(Boolean).length >= terms.length;

/** The rows that this column labels as totals, and that their numbers or labels bear out. */
function totalRows(entries: Entries, columns: readonly Column[]): number[] {
  const labels = totalLabels(entries);
  if (labels.size === 0) return [];
  const { codes } = entries;
  const rows: number[] = [];
  for (let row = 0; row < codes.length; row++) if (labels.has(codes[row])) rows.push(row);
  const isSure = rows.map((row) => labels.get(codes[row]));
  if (isSure.every(Boolean)) return rows;
  const isSum = rows.map(() => false);
  for (const { variable, data } of columns) {
    if (variable.type !== "numeric") continue;
    const values = data as Float64Array;
    const early = termsOf(values.subarray(0, rows[FIRST_TOTALS]), rows.slice(0, FIRST_TOTALS));
    if (!areSums(early)) continue;
    const terms = rows.length > FIRST_TOTALS ? termsOf(values, rows) : early;
    terms.forEach((count, index) => (isSum[index] ||= count > 0));
  }
  return rows.filter((_, index) => isSure[index] || isSum[index]);
}

/** Warns of totals and subtotals among the data, and gives their rows. They are never dropped. */
export function noteInnerTotals(
  named: readonly NamedColumn[],
  columns: readonly Column[],
  { notes, options, place }: Surroundings,
): Set<number> {
  const all = new Set<number>();
  for (const [index, { name, raw, declared }] of named.entries()) {
    const { type } = columns[index].variable;
    if ("numbers" in raw || declared?.type || type === "numeric" || type === "time") continue;
    const rows = totalRows(raw, columns);
    // Whoever sets the footer rows has decided about the last row.
    const isDecided = options.footerRows !== undefined && rows[0] === raw.codes.length - 1;
    if (rows.length === 0 || isDecided) continue;
    const labels = new Set(rows.map((row) => String(raw.value(raw.codes[row]))));
    const more = rows.length - MOST_PLACES;
    const places =
      rows.slice(0, MOST_PLACES).map(place).join(", ") +
      (more > 0 ? ` and ${more.toLocaleString("en-US")} more` : "");
    notes.warn(
      `rows labelled ${listed([...labels])} were kept as data, but seem to be totals (${places}). ` +
        `If so, remove them, or sums will count values twice.`,
      name,
    );
    for (const row of rows) all.add(row);
  }
  return all;
}
