import { defineWidget, info, input, output, warning, z } from "@kumquat/core";
import { matchingRows, removeUnused, selectionOutputs } from "@kumquat/table";
import { TableSignal, type Condition, type Domain, type Operator } from "@kumquat/table";
import { report } from "../editors/names.js";
import { isComplete, OPERATORS, valuesOf } from "./operators.js";
import { fromOrange } from "./orange.js";

const scalar = z.union([z.string(), z.number()]);

const condition = z.object({
  column: z.string().optional().meta({ kind: "column" }),
  every: z.enum(["column", "feature and target", "numeric", "text"]).optional(),
  operator: z.enum(Object.keys(OPERATORS.text) as Operator[]).default("="),
  value: z.union([scalar, z.array(scalar)]).optional(),
  ignoreCase: z.boolean().optional(),
  orMissing: z.boolean().optional(),
});

/** The categories that a condition names, but its column does not have. */
function unknownCategories(domain: Domain, tested: Condition): string[] {
  const variable = tested.every ? undefined : domain.find(tested.column);
  if (variable?.type !== "categorical" || !/^(!?=|(not )?in)$/.test(tested.operator)) return [];
  const fold = (text: string) => (tested.ignoreCase ? text.toLowerCase() : text);
  const known = new Set(variable.values.map(fold));
  return valuesOf(tested)
    .map(String)
    .filter((value) => !known.has(fold(value)));
}

/** Keeps the rows that meet conditions. */
export const selectRows = defineWidget({
  id: "select-rows",
  name: "Select Rows",
  description: "Keep the rows that meet your conditions.",
  keywords: ["filter", "where", "subset", "query", "condition"],
  priority: 20,
  view: "./select-rows/view.js",
  size: { width: 760, height: 540 },
  replaces: ["Orange.widgets.data.owselectrows.OWSelectRows"],
  inputs: { data: input(TableSignal, { required: true, replaces: ["Data", "data"] }) },
  outputs: {
    selected: output(TableSignal, {
      name: "Matching Data",
      default: true,
      dynamic: true,
      replaces: ["Matching Data", "matching_data"],
    }),
    unmatched: output(TableSignal, {
      name: "Unmatched Data",
      dynamic: true,
      replaces: ["Unmatched Data", "unmatched_data"],
    }),
    annotated: output(TableSignal, {
      name: "Annotated Data",
      doc: "All rows, with a column that says which of them match.",
      dynamic: true,
      replaces: ["Data", "annotated_data"],
    }),
  },
  settings: z.object({
    conditions: z.array(condition).default([]).meta({ title: "Conditions", kind: "data" }),
    match: z.enum(["all", "any"]).default("all").meta({ title: "A row must meet" }),
    removeUnused: z
      .boolean()
      .default(false)
      .meta({ title: "Remove unused categories and constant columns" }),
    removeUnusedClasses: z.boolean().default(false).meta({ title: "Remove unused classes" }),
  }),
  messages: {
    missingColumns: warning("The data lacks {names}. Those conditions are kept, but not applied."),
    unknownCategories: warning("No such category: {names}. Check the conditions."),
    unfinished: info("A condition that is not filled in is not applied."),
    noMatch: info("No row meets the conditions."),
  },
  fromOrange,
  run({ data }, settings, ctx) {
    const complete = settings.conditions.filter(isComplete);
    const applies = ({ every, column }: Condition) => every ?? data.domain.find(column);
    const applied = complete.filter(applies);
    const lacking = complete.filter((each) => !applies(each)).flatMap((each) => each.column ?? []);
    const unknown = applied.flatMap((each) => unknownCategories(data.domain, each));
    report(ctx.messages.missingColumns, lacking);
    report(ctx.messages.unknownCategories, unknown);
    ctx.messages.unfinished({}, { shown: complete.length < settings.conditions.length });

    const rows = matchingRows(data, applied, settings.match);
    ctx.messages.noMatch({}, { shown: rows.length === 0 && data.length > 0 });
    const { selected = data.slice(0, 0), annotated } = selectionOutputs(data, rows);
    const unused = { features: settings.removeUnused, targets: settings.removeUnusedClasses };
    return {
      selected: removeUnused(selected, unused),
      unmatched: removeUnused(data.except(rows), unused),
      annotated,
    };
  },
});
