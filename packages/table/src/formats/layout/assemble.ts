import { UserError } from "@kumquat/core";
import { counted } from "../../domain/words.js";
import { Table } from "../../table/table.js";
import { interpret } from "../columns/interpret.js";
import { overrideFor, type RawColumn } from "../columns/raw.js";
import type { FormatResult } from "../format.js";
import { checkShape } from "../limits.js";
import { listed, Notes } from "../notes.js";
import { pace } from "../pace.js";
import { compareSums, countRemarks, findTotals, TAIL } from "./footer.js";
import type { Body, Grid, Row } from "./grid.js";
import { uniqueNames } from "./names.js";
import { capital, inBrief, readTop, summary, type Top, type TopRules } from "./top.js";

export interface Rules extends TopRules {
  readonly separator?: string;
}

const isEmpty = (raw: RawColumn) =>
  "numbers" in raw ? raw.gaps.length === 0 && raw.numbers.every(Number.isNaN) : raw.count === 0;

/** Makes columns of the first `length` rows. Its notes count only if this attempt is the one kept. */
async function attempt(grid: Grid, top: Top, body: Body, length: number, rules: Rules) {
  const notes = new Notes();
  const names = uniqueNames(top.names);
  const { raw, notes: bodyNotes } = await body.columns(length);
  notes.include(bodyNotes);
  const isUsed = names.map((_, index) => !!top.names[index] || !isEmpty(raw[index]));
  const [first, last] = [isUsed.indexOf(true), isUsed.lastIndexOf(true)];
  if (first < 0) throw new UserError("It is empty.");
  const margin = names.length - (last + 1 - first);
  if (margin > 0)
    notes.info(`Left out ${counted(margin, "column")} at the edge with no name and no values.`);
  // Columns at the edge are given a name so that they are not reported as lacking one.
  if (top.header)
    uniqueNames(
      top.names.map((name, i) => (i < first || i > last ? names[i] : name)),
      notes,
    );

  const indices = names.flatMap((name, index) => {
    const { ignore, isWeight } = top.headings[index] ?? {};
    const isIgnored = ignore && !overrideFor(rules.options, name).role;
    if (isIgnored) notes.info("left out, as the header asks.", name);
    if (isWeight) notes.warn("marked as weights, which are not used. It is a meta instead.", name);
    return index < first || index > last || isIgnored ? [] : index;
  });
  const named = indices.map((index) => ({
    name: names[index],
    raw: raw[index],
    declared: top.headings[index],
  }));
  const place = (row: number) => `${grid.noun} ${body.lineOf(row)}`;
  const { columns, guesses, totalRows } = await interpret(named, { ...rules, notes, place });
  const byPosition = new Map(indices.map((index, at) => [index, columns[at]]));
  return {
    length,
    columns,
    guesses,
    totalRows,
    notes,
    positioned: names.map((_, index) => byPosition.get(index)),
  };
}

const span = ({ noun }: Grid, rows: readonly Row[]) =>
  rows.length > 1
    ? `${noun}s ${rows[0].line} to ${rows[rows.length - 1].line}`
    : `${noun} ${rows[0].line}`;

/** Reads the body without the remarks and totals at its end. */
async function withoutFooter(grid: Grid, top: Top, body: Body, rules: Rules) {
  const { notes, options } = rules;
  const upTo = (length: number) => attempt(grid, top, body, Math.max(0, length), rules);
  if (options.footerRows !== undefined || top.hasTypeRows)
    return upTo(body.length - (options.footerRows ?? 0));
  const tail = body.tail(TAIL);
  const isLiteral = grid.marksAreLiteral(top.header);
  const remarks = countRemarks(tail, top.names.length, isLiteral);
  const rest = tail.slice(0, tail.length - remarks);
  if (remarks > 0) {
    const rows = tail.slice(-remarks);
    notes.info(`Set aside ${span(grid, rows)}, below the table: ${summary(rows[0])}.`);
  }
  const totals = findTotals(rest, top.names.length, isLiteral);
  if (!totals) return upTo(body.length - remarks);

  const length = body.length - remarks - totals.count;
  const rows = rest.slice(-totals.count);
  const [place, content] = [span(grid, rows), listed(rows.map(inBrief))];
  const [was, itHolds, itIs] =
    rows.length > 1 ? ["were", "they hold", "they are"] : ["was", "it holds", "it is"];
  const kept = `${capital(place)} ${was} kept as data. If ${itHolds} totals, set the footer rows to ${remarks + totals.count}.`;
  if (totals.sign === "none") {
    const whole = await upTo(body.length - remarks);
    if (compareSums(totals, whole.positioned, length) === "equal") notes.warn(kept);
    return whole;
  }
  const shorter = await upTo(length);
  const { positioned, totalRows } = shorter;
  let sums = compareSums(totals, positioned, length);
  if (sums !== "equal" && totalRows.size > 0)
    sums = compareSums(totals, positioned, length, totalRows);
  if (sums === "equal") {
    notes.info(`Set aside the totals on ${place}: ${content}.`);
  } else if (totals.sign === "strong" && sums === "different") {
    notes.warn(
      `Set aside ${place} as totals, although they are not the sums: ${content}. If ${itIs} data, set the footer rows to ${remarks}.`,
    );
  } else {
    if (totals.sign === "strong") notes.warn(kept);
    return upTo(body.length - remarks);
  }
  return shorter;
}

/** Finds the table in a grid of cells. */
export async function assemble(grid: Grid, rules: Rules): Promise<FormatResult> {
  const { options, notes } = rules;
  const top = readTop(grid, rules);
  checkShape(0, top.names.length);
  const asText = uniqueNames(top.names).map((name, index) => {
    const type = overrideFor(options, name).type ?? top.headings[index]?.type;
    return type !== undefined && type !== "numeric";
  });
  const body = await grid.body({
    line: top.bodyLine,
    header: top.header,
    asText,
    mayBeShort: top.hasTypeRows,
  });
  const result = await withoutFooter(grid, top, body, rules);
  notes.include(result.notes.list());
  await pace(options, 0.95);
  const layout = {
    headerRow: top.header?.line ?? 0,
    unitsRow: top.hasUnits,
    footerRows: body.length - result.length,
  };
  return {
    table: Table.fromColumns(result.columns),
    notes: notes.list(),
    guesses: { ...layout, ...result.guesses },
  };
}
