import { formatNumber, listFormats, readTable, writeTable } from "@kumquat/table";
import type { ColumnOverride, ReadOptions, Table, Variable, WriteOptions } from "@kumquat/table";
import { searchOptions } from "../installation.js";
import { note, print, printJson } from "../terminal.js";
import type { GlobalOptions } from "../usage.js";

interface DataOptions extends GlobalOptions, Omit<ReadOptions, "columns">, WriteOptions {
  readonly type?: readonly [column: string, type: ColumnOverride["type"]][];
  readonly role?: readonly [column: string, role: ColumnOverride["role"]][];
}

/** Makes add-ons' formats known, unless the built-in ones will do: looking for add-ons takes time. */
async function findFormats(files: readonly string[], options: DataOptions): Promise<void> {
  const extensions = (await listFormats()).flatMap((format) =>
    format.write ? format.extensions : [],
  );
  const isBuiltIn = (file: string) =>
    extensions.some((end) => file.toLowerCase().replace(/\.gz$/, "").endsWith(end));
  if (files.every(isBuiltIn) && !options.format) return;
  const { discoverWidgets } = await import("@kumquat/core/host");
  const { insideInstallation, provideImplementations } = await import("@kumquat/core/internal");
  provideImplementations(insideInstallation(await discoverWidgets(searchOptions(options))).setup);
}

function read(file: string, options: DataOptions) {
  const columns = new Map<string, ColumnOverride>(
    options.type?.map(([name, type]) => [name, { type }]),
  );
  for (const [name, role] of options.role ?? []) columns.set(name, { ...columns.get(name), role });
  return readTable(file, { ...options, columns: Object.fromEntries(columns) });
}

function describeColumn(table: Table, { name, type, role, values }: Variable) {
  const cellAt = table.reader(name);
  let [missing, sum] = [0, 0];
  for (let row = 0; row < table.length; row++) {
    const cell = cellAt(row);
    if (cell === null) missing++;
    else if (typeof cell === "number") sum += cell;
  }
  const mean = sum / (table.length - missing);
  return {
    name,
    type,
    role,
    missing,
    values: type === "categorical" ? values : undefined,
    mean: type === "numeric" && Number.isFinite(mean) ? mean : undefined,
  };
}

function printColumns(columns: readonly ReturnType<typeof describeColumn>[]): void {
  const oneLine = (text: string) => text.slice(0, 70).replace(/\s+/g, " ");
  const lines = columns.map(({ name, type, role, missing, values = [], mean }) => {
    const categories = values.slice(0, 6).join(", ") + (values.length > 6 ? ", …" : "");
    return [
      name,
      type,
      role,
      `${missing}`,
      mean === undefined ? categories : `mean ${formatNumber(mean)}`,
    ].map(oneLine);
  });
  lines.unshift(["Column", "Type", "Role", "Missing", "Values"]);
  const widths = lines[0].map((_, at) =>
    lines.reduce((most, line) => Math.max(most, line[at].length), 0),
  );
  for (const line of lines)
    print(
      line
        .map((text, at) => text.padEnd(widths[at]))
        .join("  ")
        .trimEnd(),
    );
}

export async function inspect(
  file: string,
  options: DataOptions & { json?: boolean; rows: number },
): Promise<void> {
  await findFormats([file], options);
  const { table, notes, guesses, sheets } = await read(file, options);
  const columns = table.domain.variables.map((variable) => describeColumn(table, variable));
  const first = table.slice(0, options.rows);
  if (options.json) {
    const readers = table.domain.names.map((name) => first.reader(name));
    // JSON has no infinity, and null would say that the value is missing.
    const toJson = (cell: unknown) => (cell === Infinity || cell === -Infinity ? `${cell}` : cell);
    const head = Array.from({ length: first.length }, (_, row) =>
      readers.map((cellAt) => toJson(cellAt(row))),
    );
    const warnings = notes.flatMap(({ level, text }) => (level === "warning" ? text : []));
    return printJson({
      rows: table.length,
      columns,
      notes: notes.map(({ text }) => text),
      head,
      warnings,
      guesses,
      sheets,
    });
  }
  const used = Object.entries(guesses).filter(([, value]) => value !== undefined);
  print(`Rows: ${table.length.toLocaleString("en-US")}`);
  print(`Read with: ${used.map(([key, value]) => `${key} ${JSON.stringify(value)}`).join(", ")}`);
  for (const { level, text } of notes) print(`${level === "info" ? "Note" : "Warning"}: ${text}`);
  print("");
  printColumns(columns);
  if (first.length > 0) print(`\n${first}`);
}

export async function convertData(from: string, to: string, options: DataOptions): Promise<void> {
  await findFormats([from, to], options);
  const { table, notes } = await read(from, options);
  for (const { level, text } of notes) note(`${level}: ${text}`);
  await writeTable(table, to, {
    escapeFormulas: options.escapeFormulas,
    typeRows: options.typeRows,
  });
}
