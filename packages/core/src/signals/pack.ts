import { types } from "node:util";
import { catalog } from "./catalog.js";
import { isPlainObject } from "./json.js";
import { lineage, type SignalType } from "./type.js";

const TYPE = "\0signal";
/** Typed arrays from this size up move to shared memory: one copy instead of one per thread. */
const SHARE_FROM_BYTES = 1 << 16;

type ViewConstructor = new (buffer: ArrayBufferLike) => ArrayBufferView;

/** A value as data that `postMessage` carries faithfully. */
export interface Packed {
  readonly data: unknown;
  /** The shared memory that it refers to. */
  readonly bytes: number;
  /** The large pieces of that memory. */
  readonly buffers: ReadonlySet<ArrayBufferLike>;
}

/** Copies containers item by item, keeping shared references and cycles. */
function rebuild(value: object, seen: Map<object, unknown>, each: (item: unknown) => unknown) {
  if (Array.isArray(value)) {
    const copy: unknown[] = new Array(value.length);
    seen.set(value, copy);
    for (let index = 0; index < value.length; index++) copy[index] = each(value[index]);
    return copy;
  }
  if (types.isMap(value)) {
    const copy = new Map<unknown, unknown>();
    seen.set(value, copy);
    for (const [key, item] of value) copy.set(each(key), each(item));
    return copy;
  }
  if (types.isSet(value)) {
    const copy = new Set<unknown>();
    seen.set(value, copy);
    for (const item of value) copy.add(each(item));
    return copy;
  }
  if (!isPlainObject(value)) return undefined;
  // Spreading, unlike assigning, keeps a key named __proto__ as data.
  const copy = { ...value };
  seen.set(value, copy);
  for (const key of Object.keys(copy)) copy[key] = each(copy[key]);
  return copy;
}

function share(view: ArrayBufferView): ArrayBufferView {
  if (types.isSharedArrayBuffer(view.buffer)) return view;
  const large = view.byteLength >= SHARE_FROM_BYTES;
  const buffer = new (large ? SharedArrayBuffer : ArrayBuffer)(view.byteLength);
  new Uint8Array(buffer).set(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
  const View = Buffer.isBuffer(view) ? Uint8Array : view.constructor;
  return new (View as ViewConstructor)(buffer);
}

const clonesItself = (value: object): boolean =>
  types.isDate(value) ||
  types.isRegExp(value) ||
  types.isAnyArrayBuffer(value) ||
  types.isNativeError(value);

/** Encodes every signal value inside `root`. Throws on what cannot cross threads. */
export function pack(root: unknown): Packed {
  const codecs: SignalType[] = [...catalog.types.values()]
    .filter((type) => type.encode)
    .sort((a, b) => lineage(b).length - lineage(a).length);
  const seen = new Map<object, unknown>();
  const buffers = new Set<ArrayBufferLike>();
  let bytes = 0;

  function visit(value: unknown, encoded = false): unknown {
    if (typeof value === "function" || typeof value === "symbol") {
      throw new TypeError(`A ${typeof value} cannot cross threads. Use plain data instead.`);
    }
    if (typeof value !== "object" || value === null) return value;
    if (seen.has(value)) return seen.get(value);
    const type = encoded ? undefined : codecs.find((codec) => codec.is(value));
    let result: unknown;
    if (type) {
      result = { [TYPE]: type.id, data: visit(type.encode?.(value), true) };
    } else if (ArrayBuffer.isView(value)) {
      const shared = (result = share(value));
      if (value.byteLength >= SHARE_FROM_BYTES) buffers.add(shared.buffer);
      bytes += value.byteLength;
    } else {
      result = clonesItself(value) ? value : rebuild(value, seen, visit);
    }
    if (result === undefined) {
      throw new TypeError(
        `An instance of ${value.constructor.name} cannot cross threads. ` +
          `Use plain data. A signal's value can also cross by its type's "encode" and "decode".`,
      );
    }
    seen.set(value, result);
    return result;
  }
  return { data: visit(root), bytes, buffers };
}

/** The inverse of {@link pack}. The modules that define the types inside must be imported. */
export function unpack(root: unknown): unknown {
  const seen = new Map<object, unknown>();

  function visit(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (seen.has(value)) return seen.get(value);
    if (!isPlainObject(value) || typeof value[TYPE] !== "string") {
      return rebuild(value, seen, visit) ?? value;
    }
    const type = catalog.types.get(value[TYPE]);
    if (!type?.decode) throw new Error(`The signal type "${value[TYPE]}" is not loaded.`);
    const result = type.decode(visit(value.data));
    seen.set(value, result);
    return result;
  }
  return visit(root);
}
