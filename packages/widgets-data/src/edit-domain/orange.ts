import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import type { ColumnEdit, TimeUnit, VariableType } from "@kumquat/table";
import { argumentsOf, contextValue, entriesOf, listOf } from "../orange-settings/values.js";

type Edit = Omit<ColumnEdit, "categories"> & {
  categories?: { value: string; name?: string; drop?: boolean }[];
};

const TYPES = new Map<unknown, VariableType>([
  ["AsContinuous", "numeric"],
  ["AsCategorical", "categorical"],
  ["AsString", "text"],
  ["AsTime", "time"],
]);

const UNITS = new Map<unknown, TimeUnit>([
  ["ns", "nanoseconds"],
  ["us", "microseconds"],
  ["ms", "milliseconds"],
  ["s", "seconds"],
  ["m", "minutes"],
  ["h", "hours"],
  ["D", "days"],
  ["Y0", "year"],
]);

/** The fields of a `StrpTime` are a label and formats; those of a `TimeUnit`, a label and a unit. */
function timeOptions([, given]: unknown[], lost: (what: string) => undefined): Partial<Edit> {
  if (Array.isArray(given)) return { format: given.join("|") };
  if (typeof given !== "string") return {};
  return { unit: UNITS.get(given) ?? lost(`the time unit "${given}"`) };
}

/** Each pair is an old and a new name. With no old one it is added, and with no new one dropped. */
function categoriesFrom(pairs: unknown, lost: (what: string) => undefined): Edit["categories"] {
  return listOf(pairs).flatMap((pair) => {
    const [value, name] = listOf(pair);
    if (typeof value !== "string") return lost(`the added category "${String(name)}"`) ?? [];
    if (typeof name !== "string") return { value, drop: true };
    return name === value ? { value } : { value, name };
  });
}

function change(
  kind: unknown,
  fields: unknown[],
  lost: (what: string) => undefined,
): Partial<Edit> {
  const [first] = fields;
  if (TYPES.has(kind)) {
    // A time's options are a pickled tuple, or `(class name, fields)` if Orange has migrated them.
    const inner = Array.isArray(first) ? listOf(first[1]) : argumentsOf(first);
    return { type: TYPES.get(kind), ...timeOptions(inner, lost) };
  }
  switch (kind) {
    case "Rename":
      return { name: String(first) };
    case "CategoriesMapping":
      return { categories: categoriesFrom(first, lost) };
    case "Annotate":
      return {
        attributes: Object.fromEntries(listOf(first).map((pair) => listOf(pair).map(String))),
      };
    case "StrpTime":
      return timeOptions(fields, lost);
    case "Unlink":
      return { unlink: true };
    default:
      return lost(`the change "${String(kind)}"`) ?? {};
  }
}

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  if (entriesOf(contextValue(settings, "domain_change_hints")).length > 0) {
    ctx.warn("The edits are in Orange's oldest format, which is not read. Make them again.");
  }
  const hints = settings._domain_change_hints ?? contextValue(settings, "_domain_change_store");
  // Orange remembers the edits for earlier data too, and those for the latest come last.
  const edits = new Map<string, Edit>();
  for (const [key, transforms] of entriesOf(hints)) {
    const [column] = listOf(listOf(key)[1]);
    if (typeof column !== "string" || listOf(transforms).length === 0) continue;
    const lost = (what: string) => void ctx.warn(`In "${column}", ${what} is not taken over.`);
    const changes = listOf(transforms)
      .map(listOf)
      .map(([kind, fields]) => change(kind, listOf(fields), lost));
    edits.set(column, Object.assign({ column }, ...changes) as Edit);
  }
  return { edits: [...edits.values()] };
}
