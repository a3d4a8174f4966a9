import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { formatTime, type Condition, type Operator } from "@kumquat/table";
import { argumentsOf, contextValue, lastContext } from "../orange-settings/values.js";
import { listOf, numberOr, recordOf } from "../orange-settings/values.js";

type Stored = Omit<Condition, "value"> & { value?: string | number | (string | number)[] };

const [CATEGORICAL, NUMERIC, TEXT, TIME] = [1, 2, 3, 4];
const ORDERED: Operator[] = ["=", "!=", "<", "<=", ">", ">=", "between", "outside"];

/** Orange stores an operator as its place in the list for the column's type. */
const OPERATORS: Record<number, Operator[]> = {
  0: ["defined"],
  [CATEGORICAL]: ["=", "!=", "in", "defined"],
  [NUMERIC]: [...ORDERED, "defined"],
  [TIME]: [...ORDERED, "defined"],
  [TEXT]: [
    ...ORDERED,
    ...(["contains", "not contains", "starts with", "not starts with"] as const),
    ...(["ends with", "not ends with", "defined", "missing"] as const),
  ],
};

const GROUPS = new Map<unknown, [Condition["every"], number]>([
  ["All variables", ["feature and target", 0]],
  ["All numeric variables", ["numeric", NUMERIC]],
  ["All string variables", ["text", TEXT]],
]);

/** A time is stored as seconds, as text, or as one of Qt's dates with its parts as arguments. */
function timeText(value: unknown): string {
  if (typeof value === "number") return new Date(value * 1000).toJSON() ?? "";
  if (typeof value === "string") return value;
  const [, type, parts] = argumentsOf(value);
  const [year, month, day, ...clock] = listOf(parts).map(Number);
  const [hour = 0, minute = 0, second = 0] = type === "QTime" ? [year, month, day] : clock;
  const date = type === "QTime" ? 0 : Date.UTC(year, month - 1, day);
  return formatTime(date + ((hour * 60 + minute) * 60 + second) * 1000);
}

/** Orange compares a missing number as NaN and a missing text as empty, so some tests pass them. */
function passesMissing(type: number, operator: Operator): boolean {
  if (type === TEXT) return /^(!=|<|not |outside)/.test(operator);
  return type !== CATEGORICAL && operator === "!=";
}

function convert(stored: unknown[], types: OrangeSettings): Stored | undefined {
  const [name, storedType, index, storedValues] = stored;
  const column = String(name);
  const [every, groupType] = GROUPS.get(name) ?? [];
  const type = groupType ?? numberOr(storedType, numberOr(types[column], -1));
  const operator = OPERATORS[type]?.[numberOr(index, -1)];
  if (!operator) return undefined;
  const values = listOf(storedValues).map((value) => {
    if (type === TIME) return timeText(value);
    if (type === NUMERIC && typeof value === "number") return value;
    return typeof value === "string" ? value : "";
  });
  return {
    ...(every ? { every } : { column }),
    operator,
    ...(operator !== "defined" &&
      operator !== "missing" && {
        value: values.length === 1 && operator !== "in" ? values[0] : values,
      }),
    ...(passesMissing(type, operator) && { orMissing: true }),
  };
}

export function fromOrange(settings: OrangeSettings, ctx: OrangeContext) {
  const { attributes, metas } = lastContext(settings);
  const types = { ...recordOf(attributes), ...recordOf(metas) };
  const conditions = listOf(contextValue(settings, "conditions")).flatMap((entry) => {
    const stored = listOf(entry);
    // The first version kept categories as numbers, and no types.
    const condition = stored.length === 4 ? convert(stored, types) : undefined;
    if (!condition) ctx.warn(`The condition on "${String(stored[0])}" could not be read.`);
    return condition ?? [];
  });
  return {
    conditions,
    removeUnused: settings.purge_attributes === true,
    removeUnusedClasses: settings.purge_classes === true,
  };
}
