import { z } from "@kumquat/core";
import { rowSelection } from "@kumquat/table";
import { targetClassSetting } from "../evaluation/target-class.js";

/** In Orange's order. */
export const ERRORS = ["none", "difference", "absolute", "relative", "absolute-relative"] as const;

export const settings = z.object({
  probabilities: z.boolean().default(true).meta({ title: "Add probabilities" }),
  errors: z
    .enum(ERRORS)
    .default("none")
    .meta({
      title: "Add errors",
      labels: {
        difference: "Predicted − true",
        absolute: "Absolute difference",
        relative: "Relative difference",
        "absolute-relative": "Absolute relative difference",
      },
    }),
  targetClass: targetClassSetting,
  selection: rowSelection,
  importedRows: z
    .array(z.int().min(0))
    .default([])
    .meta({ title: "Rows that were selected in Orange, from 0", kind: "selection" }),
});
