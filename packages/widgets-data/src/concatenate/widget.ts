import { defineWidget, info, input, output, warning, z } from "@kumquat/core";
import { stackTables, TableSignal } from "@kumquat/table";
import { report } from "../editors/names.js";
import { fromOrange } from "./orange.js";
import { unitsWarning } from "./units.js";

const source = { section: "Source", when: { addSource: [true] } };

const settings = z.object({
  columns: z
    .enum(["any", "all"])
    .default("any")
    .meta({
      title: "Keep the columns that",
      description: "With Primary Data, its columns are kept instead.",
      control: "radio",
      labels: { any: "Any table has", all: "All tables have" },
      when: { byPosition: [false] },
    }),
  byPosition: z.boolean().default(false).meta({
    title: "Match columns by position, not by name",
    description: "They take the first table's names.",
  }),
  addSource: z
    .boolean()
    .default(false)
    .meta({ title: "Add a column that names each row's table", section: "Source" }),
  sourceName: z
    .string()
    .default("Source")
    .meta({ title: "Name", ...source }),
  sourceRole: z
    .enum(["feature", "target", "meta"])
    .default("meta")
    .meta({ title: "Role", ...source }),
});

/** Puts tables under each other. */
export const concatenate = defineWidget({
  id: "concatenate",
  name: "Concatenate",
  description: "Put the rows of several tables into one.",
  keywords: ["append", "stack", "union", "combine", "bind"],
  priority: 80,
  size: { width: 380, height: 540 },
  replaces: ["Orange.widgets.data.owconcatenate.OWConcatenate"],
  inputs: {
    primary: input(TableSignal, {
      name: "Primary Data",
      doc: "Comes first, and decides which columns the result has.",
      replaces: ["Primary Data", "primary_data"],
    }),
    tables: input(TableSignal, {
      name: "Additional Data",
      multiple: true,
      default: true,
      replaces: ["Additional Data", "additional_data"],
    }),
  },
  outputs: { data: output(TableSignal, { dynamic: true, replaces: ["Data"] }) },
  settings,
  messages: {
    retyped: warning("The tables give these different types, so they are now text: {names}."),
    unlinked: warning(
      "The tables computed these in different ways, so they may not be comparable: {names}.",
    ),
    lost: warning(
      "Some added rows fit none of the primary table's categories, and have no value in {names}.",
    ),
    nothingShared: warning("The tables have no column in common."),
    severalTargets: warning("There are several targets: {names}. Choose one in Select Columns."),
    partial: info("Only some of the tables have {names}."),
    leftOut: info("Left out: {names}."),
  },
  fromOrange,
  run({ primary, tables }, chosen, ctx) {
    const entries = primary ? [{ title: "Primary", value: primary }, ...tables] : tables;
    if (entries.length === 0) return;
    const all = entries.map(({ value }) => value);
    const labels = entries.map(({ title }, index) => title || `${index + 1}`);
    const matching = chosen.byPosition ? "position" : primary ? "first" : chosen.columns;
    const { table, ...columns } = stackTables(all, {
      columns: matching,
      source: chosen.addSource
        ? { name: chosen.sourceName || "Source", role: chosen.sourceRole, labels }
        : undefined,
    });
    for (const kind of ["retyped", "unlinked", "lost", "partial", "leftOut"] as const) {
      report(ctx.messages[kind], columns[kind]);
    }
    const ofUnits = unitsWarning(all, table, matching);
    if (ofUnits) ctx.warning(ofUnits);
    const kept = table.domain.variables.length - +chosen.addSource;
    ctx.messages.nothingShared({}, { shown: kept === 0 && columns.leftOut.length > 0 });
    const targets = table.domain.targets.map(({ name }) => name);
    if (targets.length > Math.max(1, all[0].domain.targets.length))
      report(ctx.messages.severalTargets, targets);
    return { data: table };
  },
});
