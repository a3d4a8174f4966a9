/** Is this an object literal, as opposed to an array or an instance of a class? */
export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/**
 * Copies arrays, objects, maps, sets and dates at any depth, so that a script that sorts or edits
 * its input changes nothing for other nodes. Tables, bundles and typed arrays stay shared.
 */
export function copyContainers(value: unknown, seen = new Map<unknown, unknown>()): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (seen.has(value)) return seen.get(value);
  const each = (item: unknown) => copyContainers(item, seen);
  const start = <T>(copy: T): T => (seen.set(value, copy), copy);
  if (value instanceof Date) return start(new Date(value));
  if (Array.isArray(value)) {
    const copy = start<unknown[]>([]);
    for (const item of value) copy.push(each(item));
    return copy;
  }
  if (value instanceof Map) {
    const copy = start(new Map<unknown, unknown>());
    for (const [key, item] of value) copy.set(each(key), each(item));
    return copy;
  }
  if (value instanceof Set) {
    const copy = start(new Set<unknown>());
    for (const item of value) copy.add(each(item));
    return copy;
  }
  if (!isRecord(value)) return value;
  const copy = start({ ...value });
  for (const key of Object.keys(copy)) copy[key] = each(copy[key]);
  return copy;
}
