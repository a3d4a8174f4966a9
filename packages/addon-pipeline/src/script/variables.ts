import { defineSignalType, type SignalType } from "@kumquat/core";
import { Variable } from "@kumquat/table";

function isVariable(item: unknown): item is Variable {
  const { name, type, role, values } = (item ?? {}) as Partial<Variable>;
  return [name, type, role].every((part) => typeof part === "string") && Array.isArray(values);
}

/** The signal type of a list of variables, such as `table.domain.features`. */
export const VariablesSignal: SignalType<readonly Variable[]> = defineSignalType({
  id: "kumquat-pipeline/variables",
  name: "Variables",
  is: (value): value is readonly Variable[] => Array.isArray(value) && value.every(isVariable),
  summary: (variables) => variables.length,
  preview: (variables) => ({
    columns: ["Name", "Type", "Role"],
    rows: variables.slice(0, 50).map(({ name, type, role }) => [name, type, role]),
  }),
  samples: () => ({
    ordinary: [Variable.numeric("weight"), Variable.categorical("kind", ["kumquat", "lime"])],
    none: [],
  }),
});
