import { createHash } from "node:crypto";

/** A short fingerprint of plain data and typed arrays, the same on every run. */
export function digest(root: unknown): string {
  const hash = createHash("sha1");
  const seen = new Map<object, number>();

  function visit(value: unknown): void {
    if (typeof value !== "object" || value === null) {
      hash.update(typeof value === "string" ? JSON.stringify(value) : `${String(value)},`);
    } else if (ArrayBuffer.isView(value)) {
      hash.update(`<${value.byteLength}>`).update(value as Uint8Array);
    } else if (Array.isArray(value) || value instanceof Map || value instanceof Set) {
      hash.update("[");
      for (const item of value) visit(item);
      hash.update("]");
    } else if (value instanceof Date) {
      visit(value.getTime());
    } else if (seen.has(value)) {
      // A sparse block is met once for each of its columns.
      hash.update(`#${seen.get(value)}`);
    } else {
      seen.set(value, seen.size);
      visit(Object.entries(value));
    }
  }
  visit(root);
  return hash.digest("hex").slice(0, 20);
}
