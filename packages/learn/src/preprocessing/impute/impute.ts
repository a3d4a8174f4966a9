import { UserError } from "@kumquat/core";
import { quotedNames, matchingRows, type Column, type Table, type Variable } from "@kumquat/table";
import { stage, type WorkContext } from "../../learners/contract/context.js";
import { definePreprocessor } from "../../learners/contract/preprocessor.js";
import { computeEach, replaceColumns } from "../columns.js";
import { countMissing } from "../select.js";
import { atRandom, fromModel, givenNumber, knownMarker, typicalValue, withText } from "./fill.js";
import { options, type Options, type Rule } from "./options.js";
import { fillWithValue } from "./transforms.js";

/** The rule for each column that is not left as it is. */
function rulesFor(data: Table, chosen: Options, ctx: WorkContext): Map<Variable, Rule> {
  const rules = new Map<Variable, Rule>();
  const own = new Map(chosen.columns.map((rule) => [rule.column, rule]));
  const absent = [...own.keys()].filter((name) => !data.domain.has(name));
  if (absent.length > 0)
    ctx.warn(`The data lacks ${quotedNames(absent)}. Those choices are kept, but not applied.`);
  const skipped: string[] = [];
  for (const variable of data.domain.variables) {
    const { name, type, role } = variable;
    const covered =
      type !== "text" && (role === "feature" || (role === "target" && chosen.targets));
    const given = own.get(name);
    const method = given?.method ?? (covered ? chosen.method : "leave");
    if (method === "leave") continue;
    if (type === "text" && !["value", "asValue", "drop"].includes(method)) {
      throw new UserError(
        `"${name}" is text, so its gaps can only get a fixed value or be removed.`,
      );
    }
    if (!given && method === "value" && type === "categorical") {
      if (countMissing(data, name) > 0) skipped.push(name);
      continue;
    }
    const fallback = type === "time" ? chosen.time : type === "numeric" ? chosen.value : "";
    rules.set(variable, { method, value: given?.value ?? fallback });
  }
  if (skipped.length > 0)
    ctx.warn(`A number cannot fill categories. Choose a method for ${quotedNames(skipped)}.`);
  return rules;
}

/** Does a column hold two different values, so that there is something to learn? */
function varies(data: Table, name: string): boolean {
  const values = data.numbers(name).filter(Number.isFinite);
  return values.some((value) => value !== values[0]);
}

async function fillGaps(
  data: Table,
  rules: Map<Variable, Rule>,
  chosen: Options,
  ctx: WorkContext,
) {
  const columns: Column[] = [];
  const fills = new Map<Variable, number>();
  const marked = new Set<Variable>();
  const empty: string[] = [];
  for (const [done, [variable, rule]] of [...rules].entries()) {
    const { name, type } = variable;
    const { method } = rule;
    ctx.progress(done / rules.size);
    const gaps = countMissing(data, name);
    const sparse = data.isSparse(name);
    const named = type === "text" || type === "categorical";
    // Other columns get a step even without gaps, as new data may have some. Counts never do.
    if (method === "drop" || (sparse && gaps === 0)) continue;

    if (named && (method === "value" || method === "asValue")) {
      columns.push(...withText(data, variable, method === "value" ? String(rule.value) : "N/A"));
    } else if (method === "value") {
      fills.set(variable, givenNumber(variable, rule.value));
    } else if (
      gaps === data.length ||
      (!named && !sparse && !data.numbers(name).some(Number.isFinite))
    ) {
      if (gaps > 0) empty.push(name);
    } else if (method === "random" && !sparse) {
      columns.push(...atRandom(data, variable, chosen.seed));
    } else if (method === "model" && !sparse && gaps > 0 && varies(data, name)) {
      const part = stage(ctx, done / rules.size, (done + 1) / rules.size);
      columns.push(...(await fromModel(data, variable, chosen, part)));
    } else {
      if (sparse && method !== "average" && method !== "median")
        ctx.warn("Sparse columns are filled with their mean.");
      if (method === "asValue" && !sparse) marked.add(variable);
      fills.set(variable, typicalValue(data, variable, rule));
    }
  }
  if (empty.length > 0)
    ctx.warn(`There are no values to go by in ${quotedNames(empty)}, so the gaps remain.`);

  const filled = data.withColumns([...columns, ...computeEach(data, fillWithValue, fills)]);
  return replaceColumns(filled, ({ name }, freeName) => {
    const original = data.domain.get(name);
    if (!marked.has(original)) return undefined;
    return [filled.column(name), ...knownMarker(data, original, freeName(`${name}_def`))];
  });
}

/** Fills missing values, or removes the rows that have them. */
export const impute = definePreprocessor({
  id: "kumquat/impute",
  name: "Impute",
  options,
  async apply(data, chosen, ctx) {
    const rules = rulesFor(data, chosen, ctx);
    const filled = await fillGaps(data, rules, chosen, ctx);
    const required = [...rules]
      .filter(([{ name }, { method }]) => method === "drop" && countMissing(data, name) > 0)
      .map(([{ name }]) => ({ column: name, operator: "defined" as const }));
    return required.length > 0 ? filled.take(matchingRows(data, required)) : filled;
  },
});
