import { discoverWidgets } from "@kumquat/core/host";
import { provideImplementations } from "@kumquat/core/internal";
import { readTable, writeTable, type Table, type Variable } from "@kumquat/table";
import { searchOptions } from "../installation.js";
import { note, print, printJson } from "../terminal.js";
import type { GlobalOptions } from "../usage.js";

/** Makes the formats that add-ons contribute known to this thread. */
async function findFormats(options: GlobalOptions): Promise<void> {
  provideImplementations((await discoverWidgets(searchOptions(options))).setup);
}

function describeColumn(table: Table, { name, type, role, values }: Variable) {
  const read = table.reader(name);
  let [missing, sum] = [0, 0];
  for (let row = 0; row < table.length; row++) {
    const cell = read(row);
    if (cell === null) missing++;
    else if (typeof cell === "number") sum += cell;
  }
  const mean =
    type === "numeric" && missing < table.length ? sum / (table.length - missing) : undefined;
  return { name, type, role, missing, values: type === "categorical" ? values : undefined, mean };
}

export async function inspect(
  file: string,
  options: GlobalOptions & { json?: boolean; rows: number },
) {
  await findFormats(options);
  const { table, notes } = await readTable(file);
  const columns = table.domain.variables.map((variable) => describeColumn(table, variable));
  const first = table.slice(0, options.rows);
  if (options.json) {
    const readers = table.domain.names.map((name) => first.reader(name));
    const head = Array.from({ length: first.length }, (_, row) => readers.map((read) => read(row)));
    return printJson({ rows: table.length, columns, notes: notes.map(({ text }) => text), head });
  }
  print(`${table.length} rows`);
  for (const { name, type, role, missing } of columns)
    print(`  ${name}: ${type} ${role}, ${missing} missing`);
  for (const { text } of notes) print(text);
  print(`\n${first}`);
}

export async function convertData(from: string, to: string, options: GlobalOptions): Promise<void> {
  await findFormats(options);
  const { table, notes } = await readTable(from);
  for (const { level, text } of notes) note(`${level}: ${text}`);
  await writeTable(table, to);
}
