import type { Domain } from "../../domain/domain.js";
import type { Variable } from "../../domain/variable.js";

/** How a condition compares a column with its value. */
export type Operator =
  | ("=" | "!=" | "<" | "<=" | ">" | ">=" | "between" | "outside" | "in" | "not in")
  | ("contains" | "not contains" | "starts with" | "not starts with")
  | ("ends with" | "not ends with" | "defined" | "missing");

export const OPERATORS: readonly Operator[] = [
  ...(["=", "!=", "<", "<=", ">", ">=", "between", "outside", "in", "not in"] as const),
  ...(["contains", "not contains", "starts with", "not starts with"] as const),
  ...(["ends with", "not ends with", "defined", "missing"] as const),
];

/** A test of each row, as in `{ column: "age", operator: "between", value: [18, 65] }`. */
export interface Condition {
  readonly column?: string;
  /** Instead of `column`: all the columns of a group, each of which must pass. */
  readonly every?: "column" | "feature and target" | "numeric" | "text";
  readonly operator: Operator;
  /** Two values for `between` and `outside`, any number for `in`. A time is ISO 8601 text. */
  readonly value?: string | number | readonly (string | number)[];
  readonly ignoreCase?: boolean;
  /** Lets a missing value pass. Otherwise it fails every test but `missing`. */
  readonly orMissing?: boolean;
}

export const valuesOf = ({ value }: Condition): (string | number)[] => [value ?? []].flat();

/** The columns that a condition tests. */
export function testedVariables(domain: Domain, { every, column = "" }: Condition): Variable[] {
  if (!every) return [domain.get(column)];
  if (every === "feature and target") return [...domain.features, ...domain.targets];
  return domain.variables.filter(({ type }) => every === "column" || type === every);
}
