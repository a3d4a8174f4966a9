import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { numberOr } from "../orange-settings/values.js";

const ROLES = ["target", "feature", "meta"] as const;

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const addSource = settings.append_source_column === true;
  const byPosition = settings.ignore_names === true;
  if (addSource)
    ctx.warn(
      "The source column holds the titles of the nodes. Orange's held the names of the tables.",
    );
  if (byPosition)
    ctx.warn("Columns are matched by position. Orange did so only with Primary Data.");
  return {
    columns: settings.merge_type === 1 ? ("all" as const) : ("any" as const),
    byPosition,
    addSource,
    sourceName:
      typeof settings.source_attr_name === "string" ? settings.source_attr_name : "Source ID",
    sourceRole: ROLES[numberOr(settings.source_column_role, 0)] ?? "target",
  };
}
