import { UserError, z } from "@kumquat/core";
import { conversionProblem } from "@kumquat/core/internal/browser";
import { isDeepStrictEqual } from "node:util";

/** The options of a learner or a preprocessing step, with the defaults filled in. */
export type Options = Readonly<Record<string, unknown>>;

const PRINTS = Symbol.for("kumquat.learn.prints");

/** Gives plain data a text form, for `String` and `console.log`. It stays plain data. */
export function printable<T extends object>(value: T, print: (value: T) => string): T {
  const text = { value: () => print(value) };
  return Object.freeze(
    Object.defineProperties(value, {
      toString: text,
      [Symbol.for("nodejs.util.inspect.custom")]: text,
      [PRINTS]: { value: true },
    }),
  );
}

const prints = (value: object): boolean => PRINTS in value;

function keyCode(key: string): string {
  // Only a computed key makes `__proto__` an ordinary property.
  if (key === "__proto__") return `[${literal(key)}]`;
  return /^[a-z_$][\w$]*$/i.test(key) ? key : literal(key);
}

/** A value as JavaScript. Text cannot break out of its quotes. */
export function literal(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null || prints(value)) return String(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  const entries = Object.entries(value).map(([key, item]) => `${keyCode(key)}: ${literal(item)}`);
  return entries.length > 0 ? `{ ${entries.join(", ")} }` : "{}";
}

/** The options that differ from the schema's defaults. */
export function changedOptions(schema: z.ZodObject, options: Options): Options {
  const isDefault = (key: string) => {
    const field = schema.shape[key] as z.ZodType | undefined;
    const absent = field?.safeParse(undefined);
    return absent?.success && isDeepStrictEqual(absent.data, options[key]);
  };
  return Object.fromEntries(Object.entries(options).filter(([key]) => !isDefault(key)));
}

/** The code of a call, without the empty objects at the end of its arguments. */
export function callCode(name: string, ...args: Options[]): string {
  const count = args.findLastIndex((argument) => Object.keys(argument).length > 0) + 1;
  return `${name}(${args.slice(0, count).map(literal).join(", ")})`;
}

/** Checks options against their schema and fills in the defaults. */
export function parseOptions(name: string, schema: z.ZodObject, given: object): Options {
  const stray = Object.keys(given).find((key) => !Object.hasOwn(schema.shape, key));
  if (stray !== undefined) throw new UserError(`${name} has no option "${stray}".`);
  const result = schema.safeParse(given);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new UserError(`${name}: the option "${path.join(".")}" is not valid. ${message}.`);
}

/** The schema of a learner's or a preprocessor's options. */
export function optionsSchema<Schema extends z.ZodObject>(name: string, given?: Schema): Schema {
  const problem = given && conversionProblem(given);
  if (problem) throw new TypeError(`${name} is not well defined: ${problem}`);
  return given ?? (z.object({}) as Schema);
}

/** The last part of a namespaced id, in camel case. */
export function nameFromId(id: string): string {
  if (!/^\S+\/\S+$/.test(id))
    throw new TypeError(`The id "${id}" needs a namespace: "addon/name".`);
  const name = id.slice(id.lastIndexOf("/") + 1);
  return name.replace(/[^\w$]+(.?)/g, (_match, next: string) => next.toUpperCase());
}

/** Makes a function an implementation. A function's own `name` is read-only, hence the detour. */
export function withProperties<F extends object, P extends object>(
  target: F,
  properties: P,
): F & P {
  return Object.defineProperties(target, Object.getOwnPropertyDescriptors(properties)) as F & P;
}
