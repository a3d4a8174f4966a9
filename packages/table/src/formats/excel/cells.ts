import { SSF, type CellObject, type WorkSheet } from "@e965/xlsx";
import { counted } from "../../domain/words.js";
import type { RawValue } from "../columns/raw.js";
import { checkShape } from "../limits.js";
import type { Notes } from "../notes.js";
import { clockText, DAY, fromSerial } from "../values/dates.js";

/** A row of a sheet. A cell that is not there is a hole. */
export interface SheetRow {
  readonly line: number;
  readonly values: (RawValue | undefined)[];
  /** The columns whose numbers are shown as percentages. */
  readonly percents?: ReadonlySet<number>;
}

const ERRORS: Record<number, string> = {
  0: "#NULL!",
  7: "#DIV/0!",
  15: "#VALUE!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
};
const DAYS_FROM_1900_TO_1904 = 1462;

type Meaning = "number" | "percent" | "date" | "clock" | "padded";

function meaningOf(format: string): Meaning {
  if (/^0{2,}$/.test(format)) return "padded";
  // A sign that is quoted, escaped or used as padding does not scale the number.
  if (!SSF.is_date(format))
    return format.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "").includes("%") ? "percent" : "number";
  const letters = format.replace(/"[^"]*"|\[[^\]hms]*\]|\\./gi, "");
  return /[dy]|mmm/i.test(letters) || !/[hs]/i.test(letters) ? "date" : "clock";
}

/** A value that spans several rows belongs to each. */
function fillMerged(sheet: WorkSheet, rows: Map<number, SheetRow>, notes: Notes): void {
  let filled = 0;
  for (const { s: start, e: end } of sheet["!merges"] ?? []) {
    const value = rows.get(start.r)?.values[start.c];
    if (value === undefined || start.c !== end.c) continue;
    for (
      let index = start.r + 1, row;
      index <= end.r && (row = rows.get(index));
      index++, filled++
    ) {
      row.values[start.c] ??= value;
    }
  }
  if (filled > 0) notes.info("The value of a merged cell was repeated in each of its rows.");
}

/** The rows of a sheet that hold something. Dates are taken as UTC, whatever the machine's zone. */
export function rowsOf(
  sheet: WorkSheet,
  is1904: boolean,
  keepsEmptyText: boolean,
  notes: Notes,
): SheetRow[] {
  const meanings = new Map<string, Meaning>();
  let uncomputed = 0;

  function valueOf({ t: type, v: value, z, f: formula }: CellObject): RawValue | undefined {
    if (formula && (type === "z" || value === undefined)) uncomputed++;
    if (type === "e") return ERRORS[value as number] ?? "#N/A";
    if (type === "z" || value === undefined) return undefined;
    if (typeof value === "boolean") return String(value);
    if (typeof value === "string") return keepsEmptyText || value.trim() ? value : undefined;
    if (Number.isNaN(Number(value))) return undefined;
    if (typeof value !== "number" || typeof z !== "string") return value;
    if (!meanings.has(z)) meanings.set(z, meaningOf(z));
    const meaning = meanings.get(z);
    if (meaning === "padded" && Number.isSafeInteger(value) && value >= 0)
      return String(value).padStart(z.length, "0");
    if (meaning === "clock" && value < 10_000) return clockText(value * DAY);
    if ((meaning !== "date" && meaning !== "clock") || !(Math.abs(value) < 3e6)) return value;
    return new Date(fromSerial(value + (is1904 ? DAYS_FROM_1900_TO_1904 : 0)));
  }

  const rows = new Map<number, SheetRow>();
  // The arrays have holes, perhaps millions, which Object.entries does not visit.
  for (const [index, cells] of Object.entries((sheet["!data"] ?? []) as CellObject[][])) {
    const values: SheetRow["values"] = [];
    let percents: Set<number> | undefined;
    checkShape(0, cells?.length ?? 0);
    cells?.forEach((cell, column) => {
      const value = cell && valueOf(cell);
      if (value !== undefined) values[column] = value;
      if (typeof value === "number" && meanings.get(cell.z as string) === "percent")
        (percents ??= new Set()).add(column);
    });
    if (values.length > 0) rows.set(Number(index), { line: Number(index) + 1, values, percents });
  }
  fillMerged(sheet, rows, notes);
  if (uncomputed > 0) {
    notes.warn(
      `No result is stored for ${counted(uncomputed, "formula")}. Open the file in a spreadsheet and save it.`,
    );
  }
  return [...rows.values()];
}
