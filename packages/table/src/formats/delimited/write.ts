import type { Table } from "../../table/table.js";
import { TAIL } from "../layout/footer.js";
import { isTyped, kindOf } from "../layout/grid.js";
import { typeCells } from "../layout/orange-header.js";
import type { WriteOptions } from "../options.js";
import { inChunks, numberText, textWriters } from "../rows.js";
import { escapeFormula } from "../values/words.js";
import type { Flavour } from "./dialect.js";
import { edgeNeedsQuotes, inQuotes, nameNeedsQuotes, needsQuotes } from "./quoting.js";

/** Writes UTF-8 with line feeds, a decimal point, and times in UTC. */
export async function* writeDelimited(
  table: Table,
  options: WriteOptions,
  flavour: Flavour,
): AsyncGenerator<string> {
  const separator = flavour === "csv" ? "," : "\t";
  const { variables } = table.domain;
  const hasTypeRows = flavour === "tab" || options.typeRows;
  const escape =
    (options.escapeFormulas ?? flavour !== "tab") ? escapeFormula : (text: string) => text;
  const field = (text: string, test: (text: string) => boolean) =>
    test(text) ? inQuotes(text) : text;
  // In a single column, a blank would pass for the separator.
  const test =
    variables.length > 1 ? needsQuotes : (text: string) => needsQuotes(text) || text.includes(" ");

  const header = [variables.map(({ name }) => field(escape(name), nameNeedsQuotes))];
  if (hasTypeRows) {
    const mayPassForData =
      flavour !== "tab" &&
      variables.every(({ type, role }) => type === "categorical" && role === "feature");
    const cells = variables.map((variable, index) =>
      typeCells(variable, mayPassForData && index === 0),
    );
    header.push(...[0, 1].map((row) => cells.map((pair) => field(escape(pair[row]), needsQuotes))));
  }
  yield header.map((cells) => `${cells.join(separator)}\n`).join("");

  const writers = textWriters(table, {
    number: numberText,
    time: (text) => text,
    text: (text) => field(escape(text), test),
    missing: "",
  });
  const isLabel = variables.map(({ type }) => type === "text" || type === "categorical");

  /** A word in the first row would pass for a unit if a number or a date stands below it. */
  const standsAboveValue = (cell: string, column: number) =>
    table.length > 1 &&
    !isTyped(kindOf(cell.trim())) &&
    isTyped(kindOf(table.format(1, variables[column].name).trim()));

  /** Quotes what would make a row near either end look like something other than data. */
  function protect(cells: string[], row: number): string[] {
    const hasLabels = cells.some((cell, column) => cell && isLabel[column]);
    const isLone = cells.slice(1).every((cell) => !cell);
    return cells.map((cell, column) => {
      if (!isLabel[column] || cell.startsWith('"')) return cell;
      if (!cell) return hasLabels ? cell : inQuotes(cell);
      const misleads =
        isLone || edgeNeedsQuotes(cell) || (row === 0 && standsAboveValue(cell, column));
      return misleads ? inQuotes(cell) : cell;
    });
  }

  yield* inChunks(table, options, (row) => {
    let cells = writers.map((write) => write(row));
    if (!hasTypeRows && variables.length > 1 && (row < 2 || row >= table.length - TAIL))
      cells = protect(cells, row);
    else if (
      !hasTypeRows &&
      row < 2 &&
      isLabel[0] &&
      edgeNeedsQuotes(cells[0]) &&
      cells[0][0] !== '"'
    )
      cells[0] = inQuotes(cells[0]);
    // A row with no values must not look like a blank line.
    if (!cells.some(Boolean)) cells[0] = '""';
    return `${cells.join(separator)}\n`;
  });
}
