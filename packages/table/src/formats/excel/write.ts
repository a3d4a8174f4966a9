import { utils, write, type CellObject, type WorkSheet } from "@e965/xlsx";
import { UserError } from "@kumquat/core";
import { counted } from "../../domain/words.js";
import type { Table } from "../../table/table.js";
import { quoted } from "../notes.js";
import type { WriteOptions } from "../options.js";
import { pace } from "../pace.js";
import { DAY, timeWriter } from "../values/dates.js";
import { AUTHOR } from "./workbook.js";

const MOST = { row: 1_048_575, column: 16_384, cell: 10_000_000 };
const LONGEST_TEXT = 32_767;
/** Spreadsheets show no dates outside these, and disagree on those before March 1900. */
const [EARLIEST, LATEST] = [Date.UTC(1900, 2, 1), Date.UTC(10_000, 0, 1)];

/** A string in the Text format is not run as a formula, even after it is edited. */
function textCell(text: string, name: string): CellObject {
  if (text.length > LONGEST_TEXT) {
    throw new UserError(
      `A text in ${quoted(name)} is longer than the ${counted(LONGEST_TEXT, "character")} that a workbook's cell holds. Save as .csv or .parquet.`,
    );
  }
  // The format writes control characters as _x000D_, so text that looks like that is escaped too.
  return {
    t: "s",
    v: text.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_").replaceAll("\r", "_x000D_"),
    z: "@",
  };
}

function cellMaker(table: Table, name: string): (row: number) => CellObject | undefined {
  const read = table.reader(name);
  const times = table.domain.get(name).type === "time" ? table.numbers(name) : new Float64Array();
  const asText = timeWriter(times);
  const z = times.some((time) => Math.abs(time % DAY) > 0) ? "yyyy-mm-dd hh:mm:ss" : "yyyy-mm-dd";
  return (row) => {
    const cell = read(row);
    if (cell === null) return undefined;
    if (typeof cell === "number" && Number.isFinite(cell)) return { t: "n", v: cell };
    if (!(cell instanceof Date)) return textCell(String(cell), name);
    const time = cell.getTime();
    return time >= EARLIEST && time < LATEST
      ? { t: "n", v: time / DAY + 25_569, z }
      : textCell(asText(time), name);
  };
}

export async function writeWorkbook(table: Table, options: WriteOptions): Promise<Uint8Array> {
  const { names, variables } = table.domain;
  const sizes = { row: table.length, column: names.length, cell: table.length * names.length };
  for (const noun of ["row", "column", "cell"] as const) {
    if (sizes[noun] <= MOST[noun]) continue;
    throw new UserError(
      `The table has ${counted(sizes[noun], noun)}, and at most ${counted(MOST[noun], noun)} go into a workbook. Save as .csv or .parquet.`,
    );
  }
  const makers = names.map((name) => cellMaker(table, name));
  const rows: (CellObject | undefined)[][] = [names.map((name) => textCell(name, name))];
  for (let row = 0; row < table.length; row++) {
    const cells = makers.map((make) => make(row));
    // An empty text keeps a row with no values from vanishing.
    if (!cells.some(Boolean)) cells[0] = textCell("", names[0]);
    rows.push(cells);
    if (row % 10_000 === 0) await pace(options, (0.3 * row) / table.length);
  }
  const sheet = {
    "!data": rows,
    "!ref": utils.encode_range({ s: { r: 0, c: 0 }, e: { r: table.length, c: names.length - 1 } }),
    "!cols": variables.map(({ name, type }) => ({
      wch: Math.min(40, Math.max(type === "time" ? 19 : 10, name.length + 2)),
    })),
  } as WorkSheet;
  const book = { SheetNames: ["Data"], Sheets: { Data: sheet }, Props: { LastAuthor: AUTHOR } };
  return write(book, {
    type: "buffer",
    bookType: "xlsx",
    bookSST: true,
    compression: true,
  }) as Buffer;
}
