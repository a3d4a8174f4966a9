import { findImplementation, UserError } from "@kumquat/core";
import type { Column } from "../columns/column.js";
import { sharedArray } from "../columns/storage.js";
import type { Step, Variable } from "../domain/variable.js";
import { quotedNames } from "../domain/words.js";
import type { Table } from "../table/table.js";
import type { Transform } from "./derive.js";

/** The values of a table's column, as a variable of the same name would store them. */
function adapt(table: Table, wanted: Variable): Column["data"] {
  const { variable, data } = table.column(wanted.name);
  if (wanted.type === "categorical" && data instanceof Int32Array) {
    if (variable.values.every((value, index) => value === wanted.values[index])) return data;
    const indices = new Map(wanted.values.map((value, index) => [value, index]));
    const mapping = variable.values.map((value) => indices.get(value) ?? -1);
    const codes = sharedArray(Int32Array, data.length);
    for (let row = 0; row < data.length; row++)
      codes[row] = data[row] < 0 ? -1 : mapping[data[row]];
    return codes;
  }
  if (variable.type === wanted.type) return data;

  // A reader types each file by itself, so a few new rows may get another type than the old ones.
  const cells = table.cells(wanted.name);
  if (cells.every((cell) => cell === null)) return cells;
  if (variable.type !== "time") {
    const texts = cells.map((cell) => (cell === null ? null : String(cell)));
    if (wanted.type === "text") return texts;
    if (wanted.type === "categorical") {
      const keyOf = (value: string) => (variable.type === "numeric" ? String(+value) : value);
      const indices = new Map(wanted.values.map((value, index) => [keyOf(value), index]));
      const codes = Int32Array.from(texts, (text) =>
        text === null ? -1 : (indices.get(text) ?? -1),
      );
      if (variable.type === "text" || codes.some((code) => code >= 0)) return codes;
    } else if (wanted.type === "numeric") {
      const numbers = texts.map((text) => (text === null ? null : text.trim() ? +text : NaN));
      if (!numbers.some(Number.isNaN)) return numbers;
    }
  }
  throw new UserError(
    `The column "${wanted.name}" is ${variable.type}, but must be ${wanted.type}.`,
  );
}

/** The steps that made a column in place, under its own name, the last one first. */
function stepsInPlace(variable: Variable | undefined): Step[] {
  const step = variable?.derivation?.step;
  const before = step?.inputs.find(({ name }) => name === variable?.name);
  return step && before ? [step, ...stepsInPlace(before)] : [];
}

/** Finds or computes each wanted variable in a table. */
export function resolveColumns(table: Table, wanted: readonly Variable[]): Column[] {
  const results = new Map<string, readonly Column["data"][]>();
  const lacks = new Map<string, string[]>();
  const found = new Map<string, Table | undefined>();
  const transformOf = (id: string) => findImplementation<Transform>("transform", id);

  /** Is the table's column of this name the very variable, or a later refinement of it? */
  function isPresent({ name, derivation }: Variable): boolean {
    const own = table.domain.find(name);
    if (!own || !derivation) return own !== undefined;
    const { step, index } = derivation;
    return own.derivation?.step.key === step.key && own.derivation.index === index;
  }

  function lacking(variable: Variable): string[] {
    if (isPresent(variable)) return [];
    if (!variable.derivation) return [variable.name];
    const { key, inputs, implementation } = variable.derivation.step;
    if (!lacks.has(key)) {
      found.set(key, transformOf(implementation).findInputs?.(table, inputs));
      lacks.set(key, found.get(key) ? [] : [...new Set(inputs.flatMap(lacking))]);
    }
    return lacks.get(key) ?? [];
  }

  /** A derived column that was saved to a file comes back under its name, without its history. */
  const standsIn = (variable: Variable) =>
    table.domain.has(variable.name) && !table.domain.get(variable.name).derivation;

  function resolve(variable: Variable): Column {
    const { derivation, name } = variable;
    if (!derivation || isPresent(variable) || lacking(variable).length > 0) {
      return { variable, data: adapt(table, variable) };
    }
    const { step, index } = derivation;
    if (!results.has(step.key)) {
      for (const input of step.inputs) {
        const uses = (steps: Step[]) =>
          steps.filter((s) => s.implementation === step.implementation);
        const own = table.domain.find(input.name);
        if (uses(stepsInPlace(own)).length > uses(stepsInPlace(input)).length) {
          throw new UserError(
            `Computing "${name}" needs the original "${input.name}", but the data's has been ` +
              `preprocessed separately. Connect the data as it was before that step.`,
          );
        }
      }
      const inputs = found.get(step.key) ?? table.withAllColumns(step.inputs.map(resolve));
      results.set(step.key, transformOf(step.implementation).apply(inputs, step.parameters));
    }
    return { variable, data: results.get(step.key)?.[index] ?? [] };
  }

  const missing = new Set<string>();
  const reported = new Set<string[]>();
  for (const names of wanted.filter((variable) => !standsIn(variable)).map(lacking)) {
    if (!reported.has(names)) for (const name of names) missing.add(name);
    reported.add(names);
  }
  if (missing.size > 0) {
    const noun = missing.size > 1 ? "columns" : "column";
    throw new UserError(`The data lacks the ${noun} ${quotedNames(missing)}.`);
  }
  return wanted.map(resolve);
}
