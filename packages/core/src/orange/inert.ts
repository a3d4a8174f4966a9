import { UserError } from "../widget/user-error.js";

export const MOST_DEPTH = 100;
const MOST_ITEMS = 2_000_000;

/** A pickled instance: a name and data. Nothing that it names is ever looked up. */
export class Instance {
  state: unknown;
  readonly items: unknown[] = [];
  readonly entries = new Map<unknown, unknown>();

  constructor(
    readonly name: string,
    readonly args: readonly unknown[] = [],
  ) {}
}

function attributesOf({ state }: Instance): [unknown, unknown][] {
  // A class with slots stores a pair of dicts.
  const parts = Array.isArray(state) && state.length === 2 ? state : [state];
  if (parts.every((part) => part instanceof Map || part === null || part === undefined)) {
    return parts.flatMap((part) => [...((part ?? []) as Map<unknown, unknown>)]);
  }
  return [["$state", state]];
}

/**
 * Turns what a reader built into the form of `OrangeSettings`. Shared parts are counted each time
 * they occur, so a small file cannot stand for a vast tree. A reference back to a parent is null.
 */
export function toInertData(root: unknown): unknown {
  const open = new Set<unknown>();
  let count = 0;

  function convert(value: object): unknown {
    if (Array.isArray(value)) return value.map(visit);
    if (value instanceof Map) {
      const entries = [...value].map(([key, item]) => [visit(key), visit(item)] as const);
      const textual = entries.every(([key]) => typeof key === "string");
      return textual ? Object.fromEntries(entries) : new Map(entries);
    }
    if (!(value instanceof Instance)) return value;
    if (value.items.length > 0) return visit(value.items);
    if (value.entries.size > 0) return visit(value.entries);
    const attributes = attributesOf(value).map(([key, item]) => [String(visit(key)), visit(item)]);
    return { ...Object.fromEntries(attributes), $class: value.name, $args: visit(value.args) };
  }

  function visit(value: unknown): unknown {
    if (++count > MOST_ITEMS) throw new UserError("it holds too much data");
    if (typeof value !== "object" || value === null) return value;
    if (open.has(value)) return null;
    if (open.add(value).size > MOST_DEPTH) throw new UserError("it is nested too deeply");
    const result = convert(value);
    open.delete(value);
    return result;
  }
  return visit(root);
}
