import { categoryColor } from "./colors.js";

/** What a column holds. A time is in milliseconds since 1970, UTC. */
export type VariableType = "numeric" | "categorical" | "time" | "text";

/** What a column is for. Learners predict the target from the features and ignore the metas. */
export type Role = "feature" | "target" | "meta";

/** One application of a transform, with all that was fitted. It may yield several variables. */
export interface Step {
  readonly implementation: string;
  readonly inputs: readonly Variable[];
  readonly parameters: unknown;
  /** Equal for steps that compute the same thing. */
  readonly key: string;
}

/** Describes a column. It is plain data, so `{ ...variable, role: "target" }` is a variable too. */
export interface Variable {
  readonly name: string;
  readonly type: VariableType;
  readonly role: Role;
  /** The categories, in order. Empty for other types. */
  readonly values: readonly string[];
  /** A colour for each category, as `#rrggbb`. */
  readonly colors: readonly string[];
  /** How to compute it from other columns: it is result number `index` of `step`. */
  readonly derivation?: { readonly step: Step; readonly index: number };
  /** Free notes, such as a unit. */
  readonly attributes?: Readonly<Record<string, string>>;
}

/** What the makers of variables take besides a name. */
export type VariableOptions = Partial<Pick<Variable, "role" | "colors" | "attributes">>;

const ROLES: readonly Role[] = ["feature", "target", "meta"];
const NONE: readonly string[] = Object.freeze([]);

function create(name: string, type: VariableType, values = NONE, options: VariableOptions = {}) {
  const { role = type === "text" ? "meta" : "feature", attributes } = options;
  if (!ROLES.includes(role)) {
    throw new TypeError(`"${name}" cannot have the role "${role}". Use ${ROLES.join(", ")}.`);
  }
  const colors = values.length
    ? values.map((_, i) => options.colors?.[i] ?? categoryColor(i))
    : NONE;
  const variable: Variable = { name, type, role, values, colors };
  return attributes ? { ...variable, attributes } : variable;
}

/** Makes variables. Text is a meta, and the rest are features, unless `options` says otherwise. */
export const Variable = {
  numeric: (name: string, options?: VariableOptions): Variable =>
    create(name, "numeric", NONE, options),
  categorical: (name: string, values: readonly string[], options?: VariableOptions): Variable =>
    create(name, "categorical", values, options),
  time: (name: string, options?: VariableOptions): Variable => create(name, "time", NONE, options),
  text: (name: string, options?: VariableOptions): Variable => create(name, "text", NONE, options),
};
