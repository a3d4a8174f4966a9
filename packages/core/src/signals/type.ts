import { inspect } from "node:util";
import { catalog } from "./catalog.js";
import type { Json } from "./json.js";
import type { SummaryLike } from "./summary.js";

/** A first look at a value: text, or a small grid of text. */
export type Preview =
  | { readonly text: string }
  | {
      readonly columns: readonly string[];
      readonly rows: readonly (readonly string[])[];
      readonly caption?: string;
    };

/** A kind of value that travels on links. What a subtype leaves out, it takes from its parent. */
export interface SignalType<T = unknown> {
  /** Namespaced, as in `my-addon/network`. Types are compared by this id. */
  readonly id: string;
  readonly name: string;
  /** A value of this type is also accepted wherever the parent is. */
  readonly parent?: SignalType;
  is(value: unknown): value is T;
  summary?(value: T): SummaryLike;
  preview?(value: T): Preview;
  /** Named values for the contract check: an ordinary one first, then the awkward ones. */
  samples?(): Readonly<Record<string, T>>;
  /** Turns an instance of a class into plain data, to cross threads. Plain data needs no codec. */
  encode?(value: T): unknown;
  decode?(data: unknown): T;
  /** What a view needs to know about the value without fetching it, such as a table's columns. */
  shape?(value: T): Json;
  /** Writes the value to a file, for `kumquat run --out`. The default writes JSON. */
  write?(value: T, path: string): Promise<void>;
}

/** Defines a signal type. Export it from the add-on's module so that others can use it. */
export function defineSignalType<T>(definition: SignalType<T>): SignalType<T> {
  if (!/^\S+\/\S+$/.test(definition.id)) {
    throw new TypeError(`The signal type id "${definition.id}" needs a namespace: "addon/name".`);
  }
  if (typeof definition.is !== "function") {
    throw new TypeError(`The signal type "${definition.id}" needs an "is" function.`);
  }
  if (!definition.encode !== !definition.decode) {
    throw new TypeError(`The signal type "${definition.id}" needs both "encode" and "decode".`);
  }
  const type = Object.freeze({ ...definition.parent, ...definition }) as SignalType<T>;
  catalog.types.set(type.id, type);
  return type;
}

const brief = (value: unknown): string => inspect(value, { depth: 0, breakLength: Infinity });

/** Any value at all. An input of this type accepts every output. */
export const AnySignal: SignalType = defineSignalType({
  id: "kumquat/any",
  name: "Any value",
  is: (value): value is unknown => value !== undefined,
  summary: (value) => (Array.isArray(value) ? value.length : brief(value).slice(0, 24)),
  samples: () => ({ text: "kumquat", number: 42, list: [1, 2, 3], object: { fruit: true } }),
});

/** The ids of a type and its ancestors, the type first. */
export function lineage(type: SignalType): string[] {
  return type.parent ? [type.id, ...lineage(type.parent)] : [type.id];
}

/** The most specific known type of a value that is one of `declared` or below it. */
export function typeOf(value: unknown, declared: readonly SignalType[]): SignalType | undefined {
  let best = declared.find((type) => type.id !== AnySignal.id && type.is(value));
  if (!best && !declared.some((type) => type.id === AnySignal.id)) return undefined;
  for (const type of catalog.types.values()) {
    if (type.id === AnySignal.id) continue;
    const below = !best || lineage(type).includes(best.id, 1);
    if (below && type.is(value)) best = type;
  }
  return best ?? AnySignal;
}

export function previewOf(value: unknown, type: SignalType): Preview {
  if (type.preview) return type.preview(value);
  return { text: typeof value === "string" ? value.slice(0, 20_000) : inspect(value, false, 4) };
}

/** Names a value in an error message. */
export function nameOf(value: unknown): string {
  const type = typeOf(value, [AnySignal]);
  return type && type.id !== AnySignal.id ? `a ${type.name}` : brief(value).slice(0, 60);
}
