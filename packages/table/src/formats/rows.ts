import type { Table } from "../table/table.js";
import type { WriteOptions } from "./options.js";
import { pace } from "./pace.js";
import { timeWriter } from "./values/dates.js";

const CHUNK_CHARACTERS = 1 << 18;

/** A number in its shortest exact form. A huge one gets an exponent, or it would pass for an id. */
export const numberText = (value: number): string =>
  Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);

/** How a format of text writes each kind of value. */
export interface Spelling {
  number(value: number): string;
  /** Gets `2024-01-15` or `2024-01-15 08:30:00`, in UTC. */
  time(text: string): string;
  text(text: string): string;
  readonly missing: string;
}

/** For each column, a function that gives a row's cell as it is written. */
export function textWriters(table: Table, spelling: Spelling): ((row: number) => string)[] {
  return table.domain.variables.map(({ name, type, values }) => {
    if (type === "categorical") {
      const [codes, texts] = [table.codes(name), values.map(spelling.text)];
      return (row) => texts[codes[row]] ?? spelling.missing;
    }
    if (type === "time") {
      const times = table.numbers(name);
      const write = timeWriter(times);
      return (row) => {
        const text = write(times[row]);
        return text ? spelling.time(text) : spelling.missing;
      };
    }
    const read = table.reader(name);
    return (row) => {
      const cell = read(row);
      if (cell === null) return spelling.missing;
      return typeof cell === "number" ? spelling.number(cell) : spelling.text(cell as string);
    };
  });
}

/** The text of all rows, in pieces of a size that is quick to write. */
export async function* inChunks(
  table: Table,
  options: WriteOptions,
  textOfRow: (row: number) => string,
): AsyncGenerator<string> {
  let chunk = "";
  for (let row = 0; row < table.length; row++) {
    chunk += textOfRow(row);
    if (chunk.length < CHUNK_CHARACTERS && row < table.length - 1) continue;
    await pace(options, (row + 1) / table.length);
    yield chunk;
    chunk = "";
  }
}
