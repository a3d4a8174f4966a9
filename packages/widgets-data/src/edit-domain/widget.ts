import { defineWidget, error, input, output, warning, z } from "@kumquat/core";
import { quotedNames, editColumn, TableSignal, type EditedColumn } from "@kumquat/table";
import { repeated, report } from "../editors/names.js";
import { describeColumn } from "./describe.js";
import { fromOrange } from "./orange.js";
import { TYPES, UNITS } from "./words.js";

const keysOf = <T extends string>(labels: Record<T, string>) => Object.keys(labels) as T[];

const category = z.object({
  value: z.string(),
  name: z.string().optional(),
  drop: z.boolean().optional(),
  color: z
    .string()
    .regex(/^#[\da-f]{6}$/i)
    .optional(),
});

const edit = z.object({
  column: z.string().meta({ kind: "column" }),
  name: z.string().optional(),
  type: z.enum(keysOf(TYPES)).optional(),
  format: z.string().optional(),
  unit: z.enum(keysOf(UNITS)).optional(),
  categories: z.array(category).optional(),
  attributes: z.record(z.string(), z.string()).optional(),
  unlink: z.boolean().optional(),
});

function losses(edited: Iterable<[string, EditedColumn]>, kind: "unreadable" | "rounded"): string {
  return [...edited]
    .flatMap(([name, { [kind]: loss }]) =>
      loss
        ? `${loss.count.toLocaleString("en-US")} in "${name}", such as "${loss.example.slice(0, 40)}"`
        : [],
    )
    .join("; ");
}

/** Renames columns, changes their types, and renames, merges and reorders their categories. */
export const editDomain = defineWidget({
  id: "edit-domain",
  name: "Edit Domain",
  description: "Rename columns, change their types, and edit their categories.",
  keywords: ["rename", "type", "convert", "recode", "merge categories", "colour", "color", "date"],
  priority: 40,
  view: "./edit-domain/view.js",
  size: { width: 780, height: 600 },
  replaces: ["Orange.widgets.data.oweditdomain.OWEditDomain"],
  inputs: { data: input(TableSignal, { required: true, replaces: ["Data"] }) },
  outputs: { data: output(TableSignal, { dynamic: true, replaces: ["Data"] }) },
  settings: z.object({ edits: z.array(edit).default([]).meta({ title: "Edits", kind: "data" }) }),
  messages: {
    editedTwice: error("Put a column's changes in one edit. There are several for {names}."),
    sameName: error("More than one column would be named {names}. Choose another name."),
    missingColumns: warning("The data lacks {names}. Those edits are kept, but not applied."),
    missingCategories: warning("No such category: {names}. Those edits are kept, but not applied."),
    unreadable: warning("Values that do not fit the new type are now missing: {losses}."),
    rounded: warning("Whole numbers this long lose digits: {losses}. Keep ids as text."),
  },
  queries: {
    column: (args: { column: string; categorical: boolean }, { inputs }) =>
      describeColumn(inputs.data, args.column, args.categorical),
  },
  fromOrange,
  run({ data }, { edits }, ctx) {
    const named = edits.map(({ column }) => column);
    if (repeated(named).length > 0) return report(ctx.messages.editedTwice, repeated(named));
    report(
      ctx.messages.missingColumns,
      named.filter((name) => !data.domain.has(name)),
    );

    const edited = new Map<string, EditedColumn>();
    edits.forEach((each, done) => {
      ctx.progress.set((100 * done) / edits.length);
      if (data.domain.has(each.column)) edited.set(each.column, editColumn(data, each));
    });
    const columns = data.domain.names.map((name) => edited.get(name) ?? data.column(name));
    const taken = repeated(columns.map(({ variable }) => variable.name));
    if (taken.length > 0) return ctx.messages.sameName({ names: quotedNames(taken) });

    report(
      ctx.messages.missingCategories,
      [...edited.values()].flatMap(({ absent }) => absent),
    );
    for (const kind of ["unreadable", "rounded"] as const) {
      const text = losses(edited, kind);
      ctx.messages[kind]({ losses: text }, { shown: text !== "" });
    }
    return { data: data.withAllColumns(columns) };
  },
});
