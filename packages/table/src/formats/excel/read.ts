import { UserError } from "@kumquat/core";
import { collect } from "../columns/collector.js";
import { textOf, type RawColumn } from "../columns/raw.js";
import type { FormatResult } from "../format.js";
import { damaged } from "../guard.js";
import { assemble } from "../layout/assemble.js";
import type { Grid, Row } from "../layout/grid.js";
import { checkShape } from "../limits.js";
import { listed, Notes, quoted } from "../notes.js";
import type { DataFile, ReadOptions } from "../options.js";
import { pace } from "../pace.js";
import { rowsOf, type SheetRow } from "./cells.js";
import { AUTHOR, openWorkbook } from "./workbook.js";

const HEAD_CELLS = 200_000;
const COVER_ROWS = 50;

function percentsIn(rows: readonly SheetRow[], column: number): RawColumn["percents"] {
  const isPercent = ({ percents }: SheetRow) => percents?.has(column);
  if (!rows.some(isPercent)) return undefined;
  return rows.every((row) => isPercent(row) || typeof row.values[column] !== "number")
    ? "all"
    : "some";
}

function gridOf(rows: readonly SheetRow[], isOurs: boolean): Grid {
  const width = rows.reduce((most, { values }) => Math.max(most, values.length), 0);
  checkShape(rows.length, width);
  function toRow({ line, values }: SheetRow): Row {
    const all = Array.from({ length: width }, (_, column) => values[column]);
    const cells = all.map((value) => (isOurs ? textOf(value ?? "") : textOf(value ?? "").trim()));
    return {
      line,
      cells,
      marked: all.map((value) => typeof value === "string" && (isOurs || /^[^#/`]/.test(value))),
    };
  }
  return {
    noun: "row",
    marksAreLiteral: () => isOurs,
    head(line) {
      const top = rows
        .filter((row) => row.line >= line)
        .slice(0, Math.max(8, Math.min(300, HEAD_CELLS / width)));
      // One blank row stands for each gap, since Orange's row of flags may be blank.
      return top.flatMap((row, index) => {
        const isGapBelow = !isOurs && (top[index + 1]?.line ?? Infinity) > row.line + 1;
        return (isGapBelow ? [row, { line: row.line + 1, values: [] }] : [row]).map(toRow);
      });
    },
    async body({ line, asText }) {
      const data = rows.filter((row) => row.line >= line);
      return {
        length: data.length,
        lineOf: (row) => data[row].line,
        tail: (count) => data.slice(-count).map(toRow),
        async columns(length) {
          const kept = data.slice(0, length);
          const hasPercents = kept.some(({ percents }) => percents);
          return {
            raw: asText.map((_, column) => ({
              ...collect(
                kept.map(({ values }) => values[column]),
                isOurs ? "typed" : "loose",
              ),
              percents: hasPercents ? percentsIn(kept, column) : undefined,
            })),
          };
        },
      };
    },
  };
}

const COVER_NAME =
  /^(read ?me|cover|about|info(rmation)?|notes?|contents|instructions|meta ?data)$/i;

/** A few lines of text, or a few rows under a name such as "Read me", often precede the data. */
function isCover(name: string, rows: readonly SheetRow[]): boolean {
  const isLine = ({ values }: SheetRow) => values.flat().length === 1;
  const hasProse = rows.some(({ values }) => values.some((value) => `${value}`.includes(" ")));
  const isText = rows.every(({ values }) => values.every((value) => typeof value !== "number"));
  return COVER_NAME.test(name.trim()) || (rows.every(isLine) && isText && hasProse);
}

/** The first of these sheets that holds a table, or else the first that holds anything. */
async function findSheet(
  names: readonly string[],
  load: (name: string, notes: Notes) => Promise<SheetRow[]>,
) {
  let cover;
  for (const sheet of names) {
    const notes = new Notes();
    const rows = await load(sheet, notes);
    if (rows.length === 0) continue;
    if (rows.length > COVER_ROWS || !isCover(sheet, rows)) return { sheet, rows, notes };
    cover ??= { sheet, rows, notes };
  }
  return cover;
}

/** Reads the chosen sheet, or else the first that holds a table. Hidden ones come last. */
export async function readWorkbook(file: DataFile, options: ReadOptions): Promise<FormatResult> {
  const parse = await openWorkbook(file.bytes, options.signal);
  const { SheetNames: sheets, Workbook: details, Props: properties } = parse();
  const isOurs = properties?.LastAuthor === AUTHOR;
  async function load(sheet: string, notes: Notes): Promise<SheetRow[]> {
    await pace(options, 0.1);
    const cells = parse(sheet).Sheets[sheet];
    if (!cells) throw damaged("an Excel workbook");
    return rowsOf(cells, !!details?.WBProps?.date1904, isOurs, notes);
  }
  try {
    if (options.sheet && !sheets.includes(options.sheet)) {
      throw new UserError(`It has no sheet ${quoted(options.sheet)}, only ${listed(sheets)}.`);
    }
    const isHidden = (name: string) => !!details?.Sheets?.[sheets.indexOf(name)]?.Hidden;
    const visible = sheets.filter((name) => !isHidden(name));
    const found = options.sheet
      ? await findSheet([options.sheet], load)
      : ((await findSheet(visible, load)) ?? (await findSheet(sheets.filter(isHidden), load)));
    if (!found) {
      throw new UserError(
        options.sheet
          ? `The sheet ${quoted(options.sheet)} is empty.`
          : "All its sheets are empty.",
      );
    }
    const { sheet, rows, notes } = found;
    if (!options.sheet && sheets.length > 1) {
      const others = listed(sheets.filter((name) => name !== sheet));
      notes.info(`Read the sheet ${quoted(sheet)}. The workbook also has ${others}.`);
    }
    await pace(options, 0.8);
    const { headerRow = 1, unitsRow = false, footerRows = 0 } = options;
    const layout = isOurs ? { headerRow, unitsRow, footerRows } : {};
    const result = await assemble(gridOf(rows, isOurs), {
      options: { ...options, ...layout },
      notes,
    });
    return { ...result, guesses: { sheet, ...result.guesses }, sheets };
  } catch (error) {
    // With the names, a user can choose another sheet.
    throw UserError.is(error) ? Object.assign(error, { sheets }) : error;
  }
}
