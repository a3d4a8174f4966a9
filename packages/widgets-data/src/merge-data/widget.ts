import { defineWidget, display, error, info, input, output, warning, z } from "@kumquat/core";
import { quotedNames, guessJoin, joinTables, TableSignal, type JoinOn } from "@kumquat/table";
import { report } from "../editors/names.js";
import { doubtAbout, whyNoKey } from "./guess.js";
import { fromOrange } from "./orange.js";

const pair = z.object({
  left: z.string().meta({ kind: "column" }),
  right: z.string().meta({ kind: "column", input: "extra" }),
});

const settings = z.object({
  on: z
    .union([z.enum(["auto", "position", "identity"]), z.array(pair)])
    .default("auto")
    .meta({ title: "Match rows", kind: "data" }),
  keep: z
    .enum(["left", "matched", "all"])
    .default("left")
    .meta({
      title: "Keep",
      control: "radio",
      labels: {
        left: "Every row of the data (left join)",
        matched: "Only rows with a match (inner join)",
        all: "Every row of both tables (outer join)",
      },
    }),
  repeats: z
    .enum(["refuse", "first", "each"])
    .default("refuse")
    .meta({
      title: "If a row has several matches",
      labels: { refuse: "Show an error", first: "Use the first", each: "Repeat the row for each" },
    }),
});

/** Adds the columns of another table to the matching rows. */
export const mergeData = defineWidget({
  id: "merge-data",
  name: "Merge Data",
  description: "Add the columns of another table to the rows that match.",
  keywords: ["join", "lookup", "vlookup", "combine", "match", "key"],
  priority: 70,
  view: "./merge-data/view.js",
  size: { width: 500, height: 550 },
  replaces: ["Orange.widgets.data.owmergedata.OWMergeData"],
  inputs: {
    data: input(TableSignal, { required: true, default: true, replaces: ["Data", "Data A"] }),
    extra: input(TableSignal, {
      name: "Extra Data",
      doc: "The table in which rows are looked up.",
      required: true,
      replaces: ["Extra Data", "extra_data", "Data B"],
    }),
  },
  outputs: {
    data: output(TableSignal, {
      dynamic: true,
      replaces: ["Data", "Merged Data", "Merged Data A+B", "Merged Data B+A"],
    }),
  },
  settings,
  messages: {
    noGuess: error("{reason}"),
    unfinished: error("Choose a column of each table to match by."),
    missingKeys: error("The {table} lacks {names} to match by. Restore it, or choose another."),
    noMatch: warning("No row has a match in the extra data. Check how the rows are matched."),
    unequal: warning("Rows are matched by position, but the tables have {left} and {right} rows."),
    doubtful: warning("Rows are matched by {key}, but {doubt}. Choose the columns to match by."),
    guessed: info("Rows are matched by {key}."),
    unmatched: info("Rows with no match in the extra data: {count} of {rows}."),
    renamed: info("Both tables have columns of one name, so the extra data's are now {names}."),
  },
  display: display<{ guess: JoinOn }>(),
  fromOrange,
  run({ data, extra }, { on: given, keep, repeats }, ctx) {
    const on = given === "auto" ? guessJoin(data, extra) : given;
    if (!on) return ctx.messages.noGuess({ reason: whyNoKey(data, extra) });
    if (typeof on !== "string") {
      if (on.length === 0 || on.some(({ left, right }) => !left || !right))
        return ctx.messages.unfinished();
      for (const [side, { domain }, table] of [
        ["left", data, "data"],
        ["right", extra, "extra data"],
      ] as const) {
        const absent = on.map((each) => each[side]).filter((name) => !domain.has(name));
        if (absent.length > 0)
          return ctx.messages.missingKeys({ table, names: quotedNames(absent) });
      }
    }
    if (given === "auto") ctx.display({ guess: on });

    const { table, unmatched, renamed } = joinTables(data, extra, { on, keep, repeats });
    if (given === "auto") {
      if (typeof on === "string") ctx.messages.guessed({ key: "their identity" });
      else {
        const key = quotedNames([on[0].left]);
        const doubt = doubtAbout(data, extra, on[0].right, renamed);
        if (doubt) ctx.messages.doubtful({ key, doubt });
        else ctx.messages.guessed({ key });
      }
    }
    const [count, rows, right] = [unmatched, data.length, extra.length].map((n) =>
      n.toLocaleString("en-US"),
    );
    if (on === "position" && data.length !== extra.length)
      ctx.messages.unequal({ left: rows, right });
    else if (unmatched > 0 && unmatched === data.length) ctx.messages.noMatch();
    else if (unmatched > 0) ctx.messages.unmatched({ count, rows });
    report(ctx.messages.renamed, renamed);
    return { data: table };
  },
});
