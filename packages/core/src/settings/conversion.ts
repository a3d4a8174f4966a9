import type { z } from "zod";

const isSchema = (value: unknown): value is z.core.$ZodType =>
  typeof value === "object" && value !== null && "_zod" in value;

function converts(part: unknown, seen: Set<unknown>): boolean {
  if (Array.isArray(part)) return part.some((each) => converts(each, seen));
  if (!isSchema(part) || seen.has(part)) return false;
  seen.add(part);
  const { type, shape, transform, ...inner } = part._zod.def as z.core.$ZodTypeDef & {
    shape?: object;
    transform?: unknown;
  };
  if (type === "transform" || transform) return true;
  return converts([...Object.values(inner), ...Object.values(shape ?? {})], seen);
}

/**
 * What is wrong with a schema that transforms values, if it does. Parsed values are saved, and
 * parsed again when they are loaded, so the transform would be applied over and over.
 */
export function conversionProblem({ shape }: z.ZodObject): string | undefined {
  const key = Object.keys(shape).find((each) => converts(shape[each], new Set()));
  return key && `the schema of "${key}" has a transform. Convert the value where it is used.`;
}
