import { UserError, z } from "@kumquat/core";
import type { Variable } from "../domain/variable.js";
import type { Table } from "../table/table.js";
import { collect } from "./columns/collector.js";
import { interpret } from "./columns/interpret.js";
import { overrideFor } from "./columns/raw.js";
import { uniqueNames } from "./layout/names.js";
import { listed, type Notes } from "./notes.js";
import type { ReadOptions } from "./options.js";

const character = z.string().regex(/^[^\r\n\u0080-\uffff]?$/, "must be one ASCII character");
const count = z.int("must be a whole number").min(0, "cannot be negative");
const oneOf = (...values: string[]) =>
  z.enum(values, `must be one of ${values.map((v) => `"${v}"`).join(", ")}`);

const schema = z
  .object({
    separator: character,
    quote: character,
    headerRow: count,
    footerRows: count,
    decimal: oneOf(".", ","),
    dateOrder: oneOf("dmy", "mdy", "ymd"),
    ragged: oneOf("refuse", "fill", "skip"),
    missing: z.array(z.string(), "must be a list of words"),
    columns: z.record(
      z.string(),
      z
        .object({
          type: oneOf("numeric", "categorical", "time", "text"),
          role: oneOf("feature", "target", "meta", "skip"),
        })
        .partial(),
    ),
  })
  .partial();

export function checkOptions(options: ReadOptions): void {
  const issue = schema.safeParse(options).error?.issues[0];
  if (issue) throw new UserError(`The option ${issue.path.join(".")} ${issue.message}.`);
}

/** Formats that store types have not seen the wanted ones, so their columns are converted here. */
async function retype(table: Table, options: ReadOptions, notes: Notes): Promise<Table> {
  const changing = table.domain.variables.filter(({ name, type }) => {
    const wanted = overrideFor(options, name);
    return wanted.type ? wanted.type !== type : wanted.role === "target" && type === "text";
  });
  if (changing.length === 0) return table;
  const columns = changing.map(({ name, role, type, attributes }) => ({
    name,
    raw: collect(table.cells(name), "quoted"),
    declared: { role: role === "feature" || type === "text" ? undefined : role, attributes },
  }));
  const converted = await interpret(columns, { options, notes, place: (row) => `row ${row + 1}` });
  return table.withColumns(converted.columns);
}

/** Gives columns the wanted types, roles and names. */
export async function applyOverrides(
  read: Table,
  options: ReadOptions,
  notes: Notes,
): Promise<{ table: Table; columns: readonly Variable[] }> {
  const names = Object.keys(options.columns ?? {});
  if (names.length === 0) return { table: read, columns: read.domain.variables };
  const absent = names.filter((name) => !read.domain.has(name));
  if (absent.length > 0)
    notes.warn(`There are settings for ${listed(absent)}, but the file has no such column.`);
  const typed = await retype(read, options, notes);
  const kept = typed.domain.variables.flatMap((variable) => {
    const { name, role = variable.role } = overrideFor(options, variable.name);
    if (role === "skip") return [];
    const { data } = typed.column(variable.name);
    return { variable: { ...variable, name: name || variable.name, role }, data };
  });
  const unique = uniqueNames(
    kept.map(({ variable }) => variable.name),
    notes,
  );
  const named = kept.map(({ variable, data }, index) => ({
    variable: { ...variable, name: unique[index] },
    data,
  }));
  return { table: typed.withAllColumns(named), columns: typed.domain.variables };
}
