import { UserError } from "@kumquat/core";
import { UNESCAPED_NOTE } from "../columns/interpret.js";
import { quoted, type Notes } from "../notes.js";
import type { ReadOptions } from "../options.js";
import { withoutBrackets } from "../values/units.js";
import { isEscapedFormula, unescapeFormula } from "../values/words.js";
import {
  extent,
  filled,
  isTyped,
  kindOf,
  mostCommon,
  profile,
  type Grid,
  type Row,
} from "./grid.js";
import { findHeader, isComment, isUnitsRow, mayBeUnitsRow } from "./header.js";
import {
  readPrefix,
  readTypeRows,
  refuseMistyped,
  withoutStrayLines,
  type Heading,
} from "./orange-header.js";

/** All that stands above the data. */
export interface Top {
  readonly header?: Row;
  /** As written, so perhaps empty or repeated. */
  readonly names: readonly string[];
  readonly headings: readonly Heading[];
  readonly hasTypeRows: boolean;
  readonly hasUnits: boolean;
  /** The first line that may hold data. */
  readonly bodyLine: number;
}

export interface TopRules {
  readonly options: ReadOptions;
  readonly notes: Notes;
  /** Is the file named as one of Orange's? */
  readonly isTab?: boolean;
  readonly unescape?: boolean;
}

/** A sum that a spreadsheet computed ends in noise, as 0.30000000000000004 does. */
function withoutNoise(cell: string): string {
  if (cell.length < 16 || !/^-?\d{1,15}\.\d+$/.test(cell)) return cell;
  return String(Number(Number(cell).toPrecision(Math.max(12, cell.indexOf(".") + 2))));
}

/** A row's cells as one text, for a note. */
export const inBrief = (row: Row): string => row.cells.filter(Boolean).map(withoutNoise).join(" ");
export const summary = (row: Row): string => quoted(inBrief(row));
export const capital = (noun: string): string => noun[0].toUpperCase() + noun.slice(1);

const nonBlank = (rows: readonly Row[]) => rows.filter((row) => filled(row) > 0);

/** Dashes below the names, as in Markdown and in what database shells print. */
const isRule = ({ cells }: Row) =>
  cells.every((cell) => /^(:?-{3,}[-+: ]*)?$/.test(cell)) && cells.some(Boolean);

/** The row of names, if there is one, and the table's first line. */
function locate(grid: Grid, head: readonly Row[], { options, notes, isTab = false }: TopRules) {
  const { noun } = grid;
  const rows = nonBlank(head);
  const { headerRow } = options;
  if (headerRow) {
    const header = head.find(({ line }) => line === headerRow);
    if (header && filled(header) > 0) return { header, line: headerRow };
    throw new UserError(
      `${capital(noun)} ${headerRow} holds no column names. Choose another header row.`,
    );
  }
  if (rows.length === 0) throw new UserError("It is empty.");
  if (headerRow === 0) return { line: (rows.find((row) => !isComment(row)) ?? rows[0]).line };
  const [types, flags] = withoutStrayLines(rows[0], head.slice(head.indexOf(rows[0]) + 1));
  if (readTypeRows(rows[0], types, flags, isTab)) return { header: rows[0], line: rows[0].line };
  if (isTab) refuseMistyped(types, flags);

  const { index, verdict } = findHeader(rows);
  const row = rows[index];
  const place = `${capital(noun)} ${row.line}`;
  if (index > 0) {
    const which =
      index > 1 ? `${noun}s ${rows[0].line} to ${rows[index - 1].line}` : `${noun} ${rows[0].line}`;
    notes.info(`Set aside ${which}, above the table: ${summary(rows[0])}.`);
  }
  if (verdict === "data") {
    notes.warn(
      `${place} looks like data, so the columns are numbered. Set the header row if it holds their names.`,
    );
    return { line: row.line };
  }
  if (verdict === "unsure") {
    notes.warn(
      `${place} was taken for the column names, but may be data. If so, set the header row to 0.`,
    );
  }
  return { header: row, line: row.line };
}

/** Finds the names, Orange's types and flags, and a row of units. */
export function readTop(grid: Grid, rules: TopRules): Top {
  const { options, notes, isTab = false } = rules;
  const head = grid.head(options.headerRow || 1);
  const { header, line } = locate(grid, head, rules);
  const after = head.filter((row) => row.line >= line + (header ? 1 : 0));
  if (
    header &&
    after[0] &&
    isRule(after[0]) &&
    !(grid.marksAreLiteral(header) && after[0].marked.includes(true))
  ) {
    notes.info(`Set aside ${grid.noun} ${after.shift()?.line}, which only underlines the names.`);
  }
  const data = nonBlank(after);
  const usualLength = mostCommon(data.map(({ cells }) => cells.length)) ?? 0;
  const top = { header, hasTypeRows: false, hasUnits: false, bodyLine: after[0]?.line ?? Infinity };
  if (!header) return { ...top, names: Array<string>(usualLength).fill(""), headings: [] };

  const isLiteral = grid.marksAreLiteral(header);
  let names = header.cells.map((cell) => (isLiteral ? cell : cell.trim()));
  if (rules.unescape && names.some(isEscapedFormula)) {
    names = names.map(unescapeFormula);
    if (options.unescapeFormulas === undefined) notes.info(UNESCAPED_NOTE);
  }
  const unescaped = (row?: Row) =>
    row && rules.unescape ? { ...row, cells: row.cells.map(unescapeFormula) } : row;
  const [types, flags, first] = withoutStrayLines(header, after);
  const typeRows = readTypeRows(header, unescaped(types), unescaped(flags), isTab);
  if (typeRows) {
    if (!isTab)
      notes.info(
        `The two ${grid.noun}s below the names give types and roles, as in Orange's files.`,
      );
    return {
      ...top,
      names,
      headings: typeRows,
      hasTypeRows: true,
      bodyLine: first?.line ?? Infinity,
    };
  }

  if (/^# \S/.test(names[0]) && !header.marked[0] && !/^# of /i.test(names[0]))
    names[0] = names[0].slice(2);
  // R leaves out the name of the column that holds its row names.
  const hasRowNames =
    data.length > 1 &&
    data.every(
      (row, index) =>
        row.cells.length === names.length + 1 && (row.marked[0] || row.cells[0] === `${index + 1}`),
    ) &&
    data.some((row) => extent(row) > names.length);
  const prefixes = names.map((name, column) =>
    isLiteral && header.marked[column] ? undefined : readPrefix(name),
  );
  if (prefixes.some(Boolean))
    notes.info("Prefixes such as cD# in the names give types and roles, as in Orange's files.");
  names = names.map((name, column) => prefixes[column]?.name ?? name);
  let headings = prefixes.map((prefix) => prefix?.heading ?? {});
  if (hasRowNames)
    [names, headings] = [
      ["", ...names],
      [{ role: "meta" }, ...headings],
    ];

  const [units] = data;
  const kinds = profile(data.slice(1), names.length);
  const isProtected =
    isLiteral && units?.marked.some((marked, column) => marked && isTyped(kinds[column]));
  if (!units || !(options.unitsRow ?? !isProtected)) return { ...top, names, headings };
  const place = `${grid.noun} ${units.line}`;
  if (options.unitsRow || isUnitsRow(units, kinds)) {
    notes.info(`Set aside ${place}, which gives units: ${summary(units)}.`);
  } else if (mayBeUnitsRow(units, data.slice(1), kinds)) {
    notes.warn(
      `Set aside ${place}, which seems to give units: ${summary(units)}. If it is data, turn off the units row.`,
    );
  } else {
    return { ...top, names, headings };
  }
  headings = headings.map((heading, column) => {
    const unit = withoutBrackets(units.cells[column] ?? "");
    return kindOf(unit) === "gap" ? heading : { ...heading, attributes: { unit } };
  });
  const bodyLine = after[after.indexOf(units) + 1]?.line ?? Infinity;
  return { ...top, names, headings, hasUnits: true, bodyLine };
}
