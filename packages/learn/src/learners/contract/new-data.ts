import { counted, quotedNames } from "@kumquat/table";
import type { Step, Table, Variable } from "@kumquat/table";
import type { Model } from "./model.js";

/** The raw columns that some variables are computed from. */
function rawInputs(variables: readonly Variable[], seen = new Set<Step["key"]>()): Variable[] {
  return variables.flatMap((variable) => {
    const step = variable.derivation?.step;
    if (!step) return [variable];
    if (seen.has(step.key)) return [];
    return rawInputs(step.inputs, seen.add(step.key));
  });
}

/** Warns of the columns for which the new data and the training data state different units. */
function reviewUnits(
  trained: readonly Variable[],
  data: Table,
  warn: (text: string) => void,
): void {
  const found = trained.flatMap(({ name, attributes }) => {
    const [before, now] = [attributes?.unit, data.domain.find(name)?.attributes?.unit];
    return before && now && before !== now
      ? `"${name}" is in "${now}", but was in "${before}"`
      : [];
  });
  if (found.length === 0) return;
  const more =
    found.length > 3 ? `; and those of ${counted(found.length - 3, "other column")}` : "";
  warn(
    `Units differ from the training data's: ${found.slice(0, 3).join("; ")}${more}. ` +
      `The values were not converted. Convert them first, as with Formula.`,
  );
}

/** Warns of the categories and the units in new data that the training data did not have. */
export function reviewNewData(model: Model, data: Table, warn: (text: string) => void): void {
  const raw = new Map(rawInputs(model.features).map((variable) => [variable.name, variable]));
  reviewUnits([...raw.values(), model.target], data, warn);
  const found: string[] = [];
  for (const variable of raw.values()) {
    const { name, type } = variable;
    if (type !== "categorical" || !data.domain.has(name) || data.domain.get(name).derivation) {
      continue;
    }
    const codes = data.transform([variable]).codes(name);
    const read = data.reader(name);
    const unseen = new Set<string>();
    let rows = 0;
    for (let row = 0; row < codes.length; row++) {
      if (codes[row] >= 0 || read(row) === null) continue;
      unseen.add(data.format(row, name));
      rows++;
    }
    if (rows > 0) found.push(`${quotedNames([...unseen])} in "${name}" (${counted(rows, "row")})`);
  }
  if (found.length === 0) return;
  const more = found.length > 3 ? `; and some in ${counted(found.length - 3, "other column")}` : "";
  warn(`Unseen categories count as missing: ${found.slice(0, 3).join("; ")}${more}.`);
}
