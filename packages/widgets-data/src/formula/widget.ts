import { defineWidget, display, error, info, input, output, UserError, z } from "@kumquat/core";
import {
  addFormula,
  type FormulaError,
  TableSignal,
  type Table,
  type VariableType,
} from "@kumquat/table";
import { report } from "../editors/names.js";
import { fromOrange } from "./orange.js";

/** What came of one formula. One that is not filled in, or follows a mistake, has none. */
export interface Outcome {
  /** The expression that this is about, which the user may since have changed. */
  readonly expression: string;
  readonly type?: VariableType;
  readonly examples?: readonly string[];
  readonly problem?: string;
  readonly position?: number;
}

const entry = z.object({
  name: z.string(),
  expression: z.string(),
  type: z.enum(["numeric", "categorical", "time", "text"]).optional(),
  role: z.enum(["feature", "target", "meta"]).optional(),
  values: z.array(z.string().min(1)).optional(),
});

function examplesOf(table: Table, name: string): string[] {
  return Array.from({ length: Math.min(table.length, 5) }, (_, row) =>
    table.format(row, name).slice(0, 40),
  );
}

/** Computes new columns from the others. */
export const formula = defineWidget({
  id: "formula",
  name: "Formula",
  description: "Compute new columns from the others.",
  keywords: ["feature constructor", "calculate", "expression", "derive", "function", "mutate"],
  priority: 50,
  view: "./formula/view.js",
  size: { width: 720, height: 520 },
  replaces: ["Orange.widgets.data.owfeatureconstructor.OWFeatureConstructor"],
  inputs: { data: input(TableSignal, { required: true, replaces: ["Data"] }) },
  outputs: { data: output(TableSignal, { dynamic: true, replaces: ["Data"] }) },
  settings: z.object({
    formulas: z.array(entry).default([]).meta({ title: "Formulas", kind: "data" }),
  }),
  messages: {
    mistake: error('The formula for "{name}" cannot be computed. {problem}'),
    unfinished: info("A formula with no name or no expression is not applied."),
    replaced: info("A formula replaces the column of its name: {names}."),
  },
  display: display<(Outcome | null)[]>(),
  fromOrange,
  run({ data }, { formulas }, ctx) {
    const outcomes: (Outcome | null)[] = formulas.map(() => null);
    const replaced: string[] = [];
    let table = data;
    for (const [index, each] of formulas.entries()) {
      const { name, expression } = each;
      if (name === "" || expression.trim() === "") {
        ctx.messages.unfinished();
        continue;
      }
      ctx.progress.set((100 * index) / formulas.length);
      if (table.domain.has(name)) replaced.push(name);
      try {
        table = addFormula(table, each);
      } catch (cause) {
        if (!UserError.is(cause)) throw cause;
        const { problem = cause.message, position } = cause as Partial<FormulaError>;
        ctx.display(outcomes.with(index, { expression, problem, position }));
        return ctx.messages.mistake({ name, problem: cause.message });
      }
      outcomes[index] = {
        expression,
        type: table.domain.get(name).type,
        examples: examplesOf(table, name),
      };
    }
    ctx.display(outcomes);
    report(ctx.messages.replaced, replaced);
    return { data: table };
  },
});
