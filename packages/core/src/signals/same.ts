import { types } from "node:util";
import { startAlike } from "./memory.js";

const bytesOf = (view: ArrayBufferView) =>
  new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

/** Do two packed values hold the same data? Typed arrays are compared as bytes. */
export function sameData(first: unknown, second: unknown): boolean {
  const paired = new Map<object, object>();

  function same(a: unknown, b: unknown): boolean {
    if (Object.is(a, b)) return true;
    if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
    if (paired.get(a) === b) return true;
    paired.set(a, b);
    const tag = Object.prototype.toString.call(a);
    if (tag !== Object.prototype.toString.call(b)) return false;
    if (ArrayBuffer.isView(a)) {
      const other = b as ArrayBufferView;
      if (a.byteLength !== other.byteLength) return false;
      return startAlike(a, other) || Buffer.compare(bytesOf(a), bytesOf(other)) === 0;
    }
    if (Array.isArray(a)) {
      const other = b as unknown[];
      return a.length === other.length && a.every((item, index) => same(item, other[index]));
    }
    if (types.isMap(a) || types.isSet(a)) return same([...a], [...(b as Iterable<unknown>)]);
    if (types.isDate(a)) return a.getTime() === (b as Date).getTime();
    return tag === "[object Object]" && same(Object.entries(a), Object.entries(b));
  }
  return same(first, second);
}
