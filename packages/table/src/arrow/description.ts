import { UserError, z } from "@kumquat/core";
import type { Variable } from "../domain/variable.js";

/** The key under which files keep what their own types cannot say about a column. */
export const DESCRIPTION_KEY = "kumquat";

const schema = z.object({
  type: z.enum(["numeric", "categorical", "time", "text"]).optional(),
  role: z.enum(["feature", "target", "meta"]).optional(),
  values: z.array(z.string()).optional(),
  colors: z.array(z.string().regex(/^#[\da-f]{6}$/i)).optional(),
  attributes: z.record(z.string(), z.string()).optional(),
  /** Does the name start with a byte-order mark? The libraries drop it when they read. */
  hasMark: z.boolean().optional(),
});

export type Description = z.output<typeof schema>;

export const describeVariable = ({
  name,
  type,
  role,
  values,
  colors,
  attributes,
}: Variable): string =>
  JSON.stringify({
    type,
    role,
    values,
    colors,
    attributes,
    hasMark: name.startsWith("\ufeff") || undefined,
  });

export function parseDescription(text: string | undefined, name?: string): Description {
  try {
    return schema.parse(JSON.parse(text ?? "{}"));
  } catch {
    const column = name === undefined ? "a column" : `the column "${name}"`;
    throw new UserError(`The description stored with ${column} is damaged.`);
  }
}
