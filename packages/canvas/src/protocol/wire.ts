// What the server sends: JSON, followed by the bytes of the typed arrays that it refers to.

const TAG = "\0wire";
const ARRAYS = {
  ...{ Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array },
  ...{ Uint32Array, Float32Array, Float64Array, BigInt64Array, BigUint64Array },
};

type Tagged =
  | { [TAG]: "number" | "bigint"; text: string }
  | { [TAG]: "undefined" }
  | { [TAG]: "Date"; time: number }
  | { [TAG]: "Map" | "Set"; items: never[] }
  | { [TAG]: keyof typeof ARRAYS; start: number; length: number };

const aligned = (offset: number) => Math.ceil(offset / 8) * 8;

/** Unlike JSON alone, it keeps typed arrays, dates, maps, sets, NaN, the infinities and holes in lists. */
export function encode(message: unknown): Uint8Array {
  const parts: [start: number, bytes: Uint8Array][] = [];
  let size = 0;
  function replace(this: Record<string, unknown>, key: string, value: unknown): unknown {
    // A Buffer has turned itself into JSON by now.
    const original = this[key];
    if (ArrayBuffer.isView(original)) {
      const view = original as Uint8Array;
      const start = size;
      parts.push([start, new Uint8Array(view.buffer, view.byteOffset, view.byteLength)]);
      size = aligned(size + view.byteLength);
      return { [TAG]: view[Symbol.toStringTag], start, length: view.length };
    }
    if (original instanceof Date) return { [TAG]: "Date", time: original.getTime() };
    if (original instanceof Map || original instanceof Set) {
      return { [TAG]: original[Symbol.toStringTag], items: [...original] };
    }
    if (typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value))) {
      return { [TAG]: typeof value, text: String(value) };
    }
    return value === undefined && Array.isArray(this) ? { [TAG]: "undefined" } : value;
  }
  const json = new TextEncoder().encode(JSON.stringify(message, replace));
  const base = aligned(4 + json.length);
  const frame = new Uint8Array(base + size);
  new DataView(frame.buffer).setUint32(0, json.length);
  frame.set(json, 4);
  for (const [start, bytes] of parts) frame.set(bytes, base + start);
  return frame;
}

export function decode(frame: ArrayBuffer): unknown {
  const length = new DataView(frame).getUint32(0);
  const base = aligned(4 + length);
  const json = new TextDecoder().decode(new Uint8Array(frame, 4, length));
  if (!json.includes("\\u0000wire")) return JSON.parse(json);
  return JSON.parse(json, (_key, value: Tagged | null) => {
    if (typeof value !== "object" || value === null || !(TAG in value)) return value;
    if ("text" in value) return value[TAG] === "number" ? Number(value.text) : BigInt(value.text);
    if ("time" in value) return new Date(value.time);
    if ("items" in value) return value[TAG] === "Map" ? new Map(value.items) : new Set(value.items);
    if (!("start" in value)) return undefined;
    return new (ARRAYS[value[TAG]] as typeof Uint8Array)(frame, base + value.start, value.length);
  });
}
