import type { Condition, Operator, VariableType } from "@kumquat/table";

type Labels = Partial<Record<Operator, string>>;

const PRESENCE = { defined: "is defined", missing: "is missing" };
const EQUALITY = { "=": "is", "!=": "is not" };
const LISTS = { in: "is one of", "not in": "is none of" };
const RANGES = { between: "is between", outside: "is outside" };
const SIZES = { "<": "is below", "<=": "is at most", ">": "is above", ">=": "is at least" };
const ORDER = { "<": "is before", "<=": "is up to", ">": "is after", ">=": "is from" };
const PARTS = {
  contains: "contains",
  "not contains": "does not contain",
  "starts with": "begins with",
  "not starts with": "does not begin with",
  "ends with": "ends with",
  "not ends with": "does not end with",
};

/** The operators on offer for each type of column, in words. The first is the default. */
export const OPERATORS: Record<VariableType | "any", Labels> = {
  numeric: { ...EQUALITY, ...SIZES, ...RANGES, ...LISTS, ...PRESENCE },
  time: { ...EQUALITY, ...ORDER, ...RANGES, ...PRESENCE },
  categorical: { ...EQUALITY, ...LISTS, ...PARTS, ...PRESENCE },
  text: { ...PARTS, ...EQUALITY, ...LISTS, ...ORDER, ...RANGES, ...PRESENCE },
  any: PRESENCE,
};

export const GROUPS: Record<NonNullable<Condition["every"]>, string> = {
  column: "Every column",
  "feature and target": "Every feature and target",
  numeric: "Every numeric column",
  text: "Every text column",
};

/** How many values an operator takes. */
export function arity(operator: Operator): 0 | 1 | 2 | "many" {
  if (operator in PRESENCE) return 0;
  return operator in RANGES ? 2 : operator in LISTS ? "many" : 1;
}

export const valuesOf = ({ value }: Condition): (string | number)[] => [value ?? []].flat();

/** Has the user filled the condition in? */
export function isComplete(condition: Condition): boolean {
  if (!condition.every && !condition.column) return false;
  const values = valuesOf(condition);
  return arity(condition.operator) === 0 || (values.length > 0 && !values.includes(""));
}
