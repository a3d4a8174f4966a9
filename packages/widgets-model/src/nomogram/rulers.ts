import type { AdditiveForm, Model, Term } from "@kumquat/learn";
import { formatValue, type Table, type Variable } from "@kumquat/table";
import { pull, type Ruler } from "./scores.js";

function levelNames(variable: Variable, cuts: readonly number[]): string[] {
  if (variable.type === "categorical") return [...variable.values];
  if (cuts.length === 0) return ["any"];
  const edges = cuts.map((cut) => formatValue(variable, cut));
  const between = edges.slice(1).map((edge, index) => `${edges[index]} – ${edge}`);
  return [`< ${edges[0]}`, ...between, `≥ ${edges.at(-1)}`];
}

/** A feature's ruler. `known` is its number in the row to explain, or NaN. */
function rulerOf(term: Term, variable: Variable, known: number): Ruler {
  const { name, type } = variable;
  const has = Number.isFinite(known);
  if (term.kind === "slope") {
    const { slopes, mean, low, high } = term;
    return { name, type, kind: "slope", slopes, mean, low, high, value: has ? known : undefined };
  }
  const level = type === "categorical" ? known : term.cuts.filter((cut) => cut <= known).length;
  const labels = levelNames(variable, term.cuts);
  return {
    name,
    type,
    kind: "levels",
    labels,
    levels: term.levels,
    value: has ? level : undefined,
  };
}

/** A ruler for each feature that the model uses, set to the first row of `data`. */
export function rulersOf(model: Model, { terms }: AdditiveForm, data?: Table): Ruler[] {
  const row = data?.length ? data.slice(0, 1).transform(model.features) : undefined;
  return terms.map((term) => {
    const variable = model.features[term.feature];
    return rulerOf(term, variable, row ? row.numbers(variable.name)[0] : NaN);
  });
}

/** The most that a feature takes from the score and adds to it, within the training data. */
export function reachOf(ruler: Ruler, score: number): { lowest: number; highest: number } {
  const values = ruler.kind === "slope" ? [ruler.low, ruler.high] : [...ruler.levels.keys()];
  const pulls = Float64Array.from(values, (value) => pull(ruler, value, score)).sort();
  return { lowest: pulls[0], highest: pulls[pulls.length - 1] };
}
