import { defineImplementation, type Implementation } from "@kumquat/core";
import type { Column } from "../columns/column.js";
import { digest } from "../columns/digest.js";
import type { Step, Variable } from "../domain/variable.js";
import type { Table } from "../table/table.js";

/** Computes columns from other columns, row by row, with parameters that were fitted earlier. */
export interface Transform<Parameters = unknown> extends Implementation {
  readonly kind: "transform";
  /** `inputs` has exactly the step's input variables, in order. Returns each result's values. */
  apply(inputs: Table, parameters: Parameters): readonly Column["data"][];
  /** Finds the inputs in a table in another way than by name. `apply` then gets what it returns. */
  findInputs?(table: Table, inputs: readonly Variable[]): Table | undefined;
}

/** Declares a transform. Its parameters are plain data. */
export function defineTransform<Parameters>(
  definition: Pick<Transform<Parameters>, "id" | "apply" | "findInputs">,
): Transform<Parameters> {
  return defineImplementation({ ...definition, kind: "transform" });
}

/**
 * Marks `outputs` as the results of a transform of `inputs`. `table.transform` then computes them
 * for any table that has the inputs: the one they were fitted on, or new data.
 */
export function derive<Parameters>(
  transform: Transform<Parameters>,
  inputs: readonly Variable[],
  parameters: Parameters,
  outputs: readonly Variable[],
): Variable[] {
  const identity = ({ name, type, values, derivation }: Variable) => {
    return [name, type, values, derivation?.step.key, derivation?.index];
  };
  const key = digest([transform.id, inputs.map(identity), parameters]);
  const step: Step = { implementation: transform.id, inputs, parameters, key };
  return outputs.map((variable, index) => ({ ...variable, derivation: { step, index } }));
}
