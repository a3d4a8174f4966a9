import { UserError } from "@kumquat/core";
import type { Variable } from "../../domain/variable.js";
import type { StoredColumn } from "../../table/read.js";
import type { Table } from "../../table/table.js";
import { matchingRows } from "../filter/filter.js";

/** The names of the columns from which a variable is computed in the end. */
const rootsOf = ({ name, derivation }: Variable): string[] =>
  derivation ? [...new Set(derivation.step.inputs.flatMap(rootsOf))] : [name];

/** Is a computed category missing in a row that has all that it is computed from? */
function losesValues(table: Table, { variable, data }: StoredColumn): boolean {
  if (!(data instanceof Int32Array) || !data.includes(-1)) return false;
  const roots = rootsOf(variable);
  if (!roots.every((name) => table.domain.has(name))) return false;
  const complete = roots.map((column) => ({ column, operator: "defined" as const }));
  return matchingRows(table, complete).some((row) => data[row] < 0);
}

/** A table with those of the derived `variables` that can be computed for it. */
export function withDerived(
  table: Table,
  variables: readonly Variable[],
): { table: Table; lost: string[] } {
  const byStep = new Map<string, Variable[]>();
  for (const variable of variables) {
    const { derivation, name } = variable;
    if (!derivation) continue;
    const { key } = derivation.step;
    if (table.domain.find(name)?.derivation?.step.key === key) continue;
    if (!byStep.has(key)) byStep.set(key, []);
    byStep.get(key)?.push(variable);
  }
  const computed = [...byStep.values()].flatMap((wanted) => {
    try {
      const result = table.transform(wanted);
      return wanted.map(({ name }) => result.column(name));
    } catch (error) {
      if (UserError.is(error)) return [];
      throw error;
    }
  });
  const lost = computed.filter((column) => losesValues(table, column));
  return { table: table.withColumns(computed), lost: lost.map(({ variable }) => variable.name) };
}
