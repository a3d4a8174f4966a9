import { counted, quotedNames, type Table, type Variable } from "@kumquat/table";

const MOST_COLUMNS = 3;

/** Some variables, and all that they are computed from. */
function withInputs(variables: readonly Variable[], seen = new Set<string>()): Variable[] {
  return variables.flatMap((variable) => {
    const step = variable.derivation?.step;
    if (!step || seen.has(step.key)) return [variable];
    return [variable, ...withInputs(step.inputs, seen.add(step.key))];
  });
}

/** A warning of the columns that end up in `result` although the tables state different units. */
export function unitsWarning(
  tables: readonly Table[],
  result: Table,
  matching: "any" | "all" | "first" | "position",
): string | undefined {
  const { names, variables } = tables[0].domain;
  const units = new Map<string, Set<string>>();
  function add(name: string, { attributes }: Variable): void {
    if (attributes?.unit)
      units.set(name, (units.get(name) ?? new Set<string>()).add(attributes.unit));
  }
  // The primary table's computed columns are computed for the others, from their own inputs.
  if (matching === "first") for (const each of withInputs(variables)) add(each.name, each);
  for (const { domain } of tables) {
    domain.variables.forEach((variable, index) => {
      const name = matching === "position" ? names[index] : variable.name;
      if (result.domain.has(name) || units.has(name)) add(name, variable);
    });
  }
  const found = [...units]
    .filter(([, stated]) => stated.size > 1)
    .map(([name, stated]) => `"${name}" (${quotedNames(stated)})`);
  if (found.length === 0) return undefined;
  const rest = found.length - MOST_COLUMNS;
  const more = rest > 0 ? ` and ${counted(rest, "other column")}` : "";
  return (
    `The tables give different units for ${found.slice(0, MOST_COLUMNS).join(", ")}${more}. ` +
    `The values were not converted. Convert them first, as with Formula.`
  );
}
