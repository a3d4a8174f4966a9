import { defineImplementation, findImplementation } from "@kumquat/core";
import type { Implementation, z } from "@kumquat/core";
import type { Table } from "@kumquat/table";
import {
  callCode,
  changedOptions,
  nameFromId,
  optionsSchema,
  parseOptions,
  printable,
} from "./code.js";
import { withProperties, type Options } from "./code.js";
import { stage, workContext, type WorkContext, type WorkOptions } from "./context.js";

/** Steps to fit on training data, as plain data. It prints as the code that recreates it. */
export interface Preprocessor {
  readonly kind: "preprocessor";
  readonly steps: readonly { readonly implementation: string; readonly options: Options }[];
}

/** What {@link definePreprocessor} takes. */
export interface PreprocessorDefinition<Schema extends z.ZodObject = z.ZodObject> {
  /** Namespaced, as in `my-addon/clip`. */
  readonly id: string;
  /** The step in words. */
  readonly name: string;
  /** The name that you export it under, for printing. The default is the id's end in camel case. */
  readonly exportName?: string;
  readonly options?: Schema;
  /**
   * Fits the step on `data` and returns the processed table. Make each changed column with `derive`,
   * so that a model can repeat the change on new data.
   */
  apply(data: Table, options: z.output<Schema>, ctx: WorkContext): Table | Promise<Table>;
}

/** Makes a preprocessor of one step from its options. */
export interface PreprocessorMaker<Schema extends z.ZodObject = z.ZodObject>
  extends Implementation, Required<PreprocessorDefinition<Schema>> {
  (options?: z.input<Schema>): Preprocessor;
  readonly kind: "preprocessor";
  readonly id: string;
  readonly name: string;
}

const makerOf = (id: string) => findImplementation<PreprocessorMaker>("preprocessor", id);

function preprocessorCode({ steps }: Preprocessor): string {
  const calls = steps.map(({ implementation, options }) => {
    const maker = makerOf(implementation);
    return callCode(maker.exportName, changedOptions(maker.options, options));
  });
  return calls.length === 1 ? calls[0] : `chainPreprocessors(${calls.join(", ")})`;
}

export function makePreprocessor(steps: Preprocessor["steps"]): Preprocessor {
  return printable<Preprocessor>({ kind: "preprocessor", steps }, preprocessorCode);
}

/** Declares a preprocessing step. Export the result, and call it with options to get the step. */
export function definePreprocessor<Schema extends z.ZodObject = z.ZodObject<Record<never, never>>>(
  definition: PreprocessorDefinition<Schema>,
): PreprocessorMaker<Schema> {
  const { id, name, exportName = nameFromId(id) } = definition;
  const options = optionsSchema(name, definition.options);
  const make = (given: object = {}) =>
    makePreprocessor([{ implementation: id, options: parseOptions(name, options, given) }]);
  const properties = { ...definition, kind: "preprocessor" as const, exportName, options };
  return defineImplementation(withProperties(make, properties));
}

/** One preprocessor that applies the given ones in turn. Absent ones are skipped. */
export function chainPreprocessors(...parts: readonly (Preprocessor | undefined)[]): Preprocessor {
  return makePreprocessor(parts.flatMap((part) => part?.steps ?? []));
}

/** The names of a preprocessor's steps. */
export function stepNames({ steps }: Preprocessor): string[] {
  return steps.map(({ implementation }) => makerOf(implementation).name);
}

/** Fits a preprocessor on `data` and returns the processed table. `warn` gets its warnings. */
export async function applyPreprocessor(
  { steps }: Preprocessor,
  data: Table,
  work: WorkOptions & { warn?(text: string): void } = {},
): Promise<Table> {
  const ctx = workContext(work, (text) => work.warn?.(text));
  let table = data;
  for (const [index, { implementation, options }] of steps.entries()) {
    const part = stage(ctx, index / steps.length, (index + 1) / steps.length);
    table = await makerOf(implementation).apply(table, options, part);
    part.progress(1);
  }
  return table;
}
