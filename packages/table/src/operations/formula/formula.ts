import { UserError } from "@kumquat/core";
import { sharedArray, type ColumnData } from "../../columns/storage.js";
import { encodeTexts } from "../../columns/text.js";
import { Variable, type Role, type VariableType } from "../../domain/variable.js";
import type { Table } from "../../table/table.js";
import { defineTransform, derive } from "../../transforms/derive.js";
import { categoriesOf, openInput } from "../texts.js";
import { callTerm, type Term } from "./calls.js";
import { compileFormula } from "./compile.js";
import { FormulaError } from "./error.js";
import { isMissing } from "./forms.js";
import { withinDepth } from "./syntax.js";

/** A column to compute from others. */
export interface Formula {
  readonly name: string;
  readonly expression: string;
  /** By default, what the expression gives. A condition gives the categories False and True. */
  readonly type?: VariableType;
  /** By default, that of the column which it replaces, or else the usual one for its type. */
  readonly role?: Role;
  /** The categories, in order. The expression gives one of them, or its index. */
  readonly values?: readonly string[];
}

interface Recipe {
  readonly expression: string;
  readonly seed: number;
  readonly type: VariableType;
  readonly values: readonly string[];
  /** Whether the user listed the categories, so that any other result is a mistake. */
  readonly listed: boolean;
}

const NATURAL = {
  number: "numeric",
  text: "text",
  time: "time",
  condition: "categorical",
} as const;

function textOf(term: Term): (row: number) => string {
  const { get } = callTerm("text", 0, term);
  return (row) => (get(row) as string | null) ?? "";
}

function codesOf(term: Term, length: number, { values, listed }: Recipe): Int32Array {
  const byIndex = listed && (term.type === "number" || term.type === "condition");
  const places = new Map(values.map((value, code) => [byIndex ? code : value, code]));
  const get = byIndex ? term.get : textOf(term);
  return sharedArray(Int32Array, length).map((_, row) => {
    const value = get(row);
    const code = places.get(value ?? "");
    if (code !== undefined || !listed || value === "" || isMissing(value)) return code ?? -1;
    throw new UserError(
      `Row ${row + 1} gives "${value}", which is not among the listed categories. Add it.`,
    );
  });
}

function compute(term: Term, length: number, recipe: Recipe): ColumnData {
  const { type } = recipe;
  if (type === "categorical") return codesOf(term, length, recipe);
  if (type === "text") {
    const read = textOf(term);
    return encodeTexts(Array.from({ length }, (_, row) => read(row)));
  }
  const { get } =
    term.type === "number" && type === "numeric"
      ? term
      : callTerm(type === "time" ? "time" : "number", 0, term);
  const numbers = sharedArray(Float64Array, length);
  for (let row = 0; row < length; row++) numbers[row] = get(row) as number;
  if (type === "time")
    numbers.forEach(
      (seconds, row) => (numbers[row] = new Date(Math.round(seconds * 1000)).getTime()),
    );
  return numbers;
}

const formulaTransform = defineTransform<Recipe>({
  id: "kumquat/formula",
  apply: (inputs, recipe) => [
    withinDepth(() =>
      compute(compileFormula(inputs, recipe.expression, recipe.seed), inputs.length, recipe),
    ),
  ],
});

function formulaColumn(table: Table, formula: Formula) {
  const { name, expression, values: given = [] } = formula;
  const seed = [...name].reduce(
    (hash, letter) => Math.imul(hash ^ letter.charCodeAt(0), 16_777_619),
    0,
  );
  const term = compileFormula(table, expression, seed);
  const type = formula.type ?? (given.length > 0 ? "categorical" : NATURAL[term.type ?? "number"]);
  if (type === "numeric" && term.type === "text") {
    throw new FormulaError("This gives text. Choose another type, or convert it with number().", 0);
  }
  const listed = type === "categorical" && given.length > 0;
  const found = () =>
    term.type === "condition" ? ["False", "True"] : categoriesOf(name, table.length, textOf(term));
  const values = listed ? [...new Set(given)] : type === "categorical" ? found() : [];
  const role = type === "text" ? "meta" : (formula.role ?? table.domain.find(name)?.role);
  const output =
    type === "categorical"
      ? Variable.categorical(name, values, { role })
      : Variable[type](name, { role });
  const recipe = { expression, seed, type, values, listed };
  const [variable] = derive(formulaTransform, term.inputs.map(openInput), recipe, [output]);
  return { variable, data: compute(term, table.length, recipe) };
}

/**
 * Adds a computed column, or replaces the one of that name. The expression is interpreted, and can
 * reach nothing but the table. A mistake in it throws a {@link FormulaError}.
 */
export function addFormula(table: Table, formula: Formula): Table {
  return table.withColumns([withinDepth(() => formulaColumn(table, formula))]);
}
