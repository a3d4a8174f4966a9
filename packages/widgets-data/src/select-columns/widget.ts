import { defineWidget, error, info, input, output, warning, z } from "@kumquat/core";
import { TableSignal } from "@kumquat/table";
import { repeated, report } from "../editors/names.js";
import { arrange, fits, PLACES, ROLES } from "./arrange.js";
import { fromOrange } from "./orange.js";

const names = (title: string) => z.array(z.string()).default([]).meta({ title, kind: "column" });

/** Chooses which columns are features, targets and metas, and which are left out. */
export const selectColumns = defineWidget({
  id: "select-columns",
  name: "Select Columns",
  description: "Choose the features, the target and the metas, and leave columns out.",
  keywords: ["role", "target", "class", "attribute", "drop", "remove", "reorder", "variable"],
  priority: 30,
  view: "./select-columns/view.js",
  size: { width: 680, height: 560 },
  replaces: ["Orange.widgets.data.owselectcolumns.OWSelectAttributes"],
  inputs: { data: input(TableSignal, { required: true, replaces: ["Data"] }) },
  outputs: { data: output(TableSignal, { dynamic: true, replaces: ["Data"] }) },
  settings: z.object({
    features: names("Features"),
    targets: names("Targets"),
    metas: names("Metas"),
    ignored: names("Ignored"),
    ignoreOthers: z.boolean().default(false).meta({ title: "Ignore new columns", kind: "data" }),
  }),
  messages: {
    listedTwice: error("Give each column one role. Listed more than once: {names}."),
    missingColumns: warning("The data lacks {names}. Those choices are kept, but not applied."),
    missingIgnored: info("The data lacks {names}, which would be ignored."),
    text: warning("Text stays a meta: {names}. Edit Domain can make it categorical."),
    severalTargets: warning("There are several targets: {names}. Most widgets need exactly one."),
    noColumns: warning("Every column is ignored."),
  },
  fromOrange,
  run({ data }, choices, ctx) {
    const { domain } = data;
    const twice = repeated(PLACES.flatMap((place) => choices[place]));
    if (twice.length > 0) return report(ctx.messages.listedTwice, twice);

    const lists = arrange(domain.variables, choices);
    const lacks = (name: string) => !domain.has(name);
    const learnt = [...choices.features, ...choices.targets];
    report(ctx.messages.missingColumns, [...learnt, ...choices.metas].filter(lacks));
    report(ctx.messages.missingIgnored, choices.ignored.filter(lacks));
    report(
      ctx.messages.text,
      learnt.filter((name) => !fits(domain.find(name)?.type, "features")),
    );

    const columns = (["features", "targets", "metas"] as const).flatMap((place) =>
      lists[place]
        .filter((name) => domain.has(name))
        .map((name) => ({
          ...data.column(name),
          variable: { ...domain.get(name), role: ROLES[place] },
        })),
    );
    const result = data.withAllColumns(columns);
    const targets = result.domain.targets.map(({ name }) => name);
    if (targets.length > 1) report(ctx.messages.severalTargets, targets);
    ctx.messages.noColumns({}, { shown: columns.length === 0 && domain.variables.length > 0 });
    return { data: result };
  },
});
