import type { OrangeSettings } from "@kumquat/core";
import type { Role, VariableType } from "@kumquat/table";
import { lastContext, listOf, numberOr, recordOf } from "../orange-settings/values.js";
import type { Settings } from "./settings.js";

/** By Orange's number for a type, from 1, and by its class. */
const TYPES = [
  ["categorical", "DiscreteVariable"],
  ["numeric", "ContinuousVariable"],
  ["text", "StringVariable"],
  ["time", "TimeVariable"],
] as const;
const PLACES = ["feature", "target", "meta", "skip"] as const;

/** The columns as Orange read them, in the order of its editor. */
function recorded(settings: OrangeSettings): { name: string; type?: VariableType; role: Role }[] {
  const { attributes, class_vars: targets, metas } = lastContext(settings);
  return [attributes, targets, metas].flatMap((group, place) =>
    listOf(group).map((entry) => {
      const [name, code] = listOf(entry);
      const type = Array.isArray(code) ? "categorical" : TYPES[numberOr(code, 0) - 1]?.[0];
      return { name: String(name), type, role: PLACES[place] as Role };
    }),
  );
}

export const recordedNames = (settings: OrangeSettings): string[] =>
  recorded(settings).map(({ name }) => name);

/**
 * The types, roles and names in Orange's editor. Unless the file states them, those that Orange
 * guessed are taken over too: it reads a column of 0 and 1 as categories, for example.
 */
export function editedColumns(settings: OrangeSettings, statesTypes: boolean): Settings["columns"] {
  const rows = listOf(recordOf(recordOf(lastContext(settings).values).domain_editor).variables);
  const entries = recorded(settings).flatMap((read, index) => {
    const [name = read.name, kind, place] = listOf(rows[index]);
    const type =
      TYPES.find(([, className]) => String(recordOf(kind).$class).endsWith(className))?.[0] ??
      read.type;
    const role = PLACES[numberOr(place, -1)] ?? read.role;
    const isRetyped = type !== read.type;
    const usualRole = statesTypes && !isRetyped ? read.role : type === "text" ? "meta" : "feature";
    const change = {
      type: isRetyped || (!statesTypes && type !== "numeric") ? type : undefined,
      role: role !== usualRole || role !== read.role ? role : undefined,
      name: name === read.name ? undefined : String(name),
    };
    return Object.values(change).some(Boolean) ? [[read.name, change] as const] : [];
  });
  return Object.fromEntries(entries);
}
