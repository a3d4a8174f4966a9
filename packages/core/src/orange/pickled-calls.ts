import { Instance } from "./inert.js";

const COLLECTIONS = /^(builtins|__builtin__)\.(set|frozenset|list|tuple)$|^collections\.deque$/;
const DICTS = /^(builtins|__builtin__)\.dict$|^collections\.(OrderedDict|defaultdict)$/;

function numpyScalar(type: unknown, bytes: unknown): unknown {
  if (!(type instanceof Instance) || !(bytes instanceof Uint8Array)) return undefined;
  const buffer = Buffer.from(bytes);
  const [kind, size] = [String(type.args[0])[0], buffer.length];
  if (kind === "U") {
    const points = Array.from({ length: size >> 2 }, (_, i) => buffer.readUInt32LE(4 * i));
    return points
      .map((point) => (point > 0 && point < 0x110000 ? String.fromCodePoint(point) : ""))
      .join("");
  }
  if (![1, 2, 4, 8].includes(size)) return undefined;
  if (kind === "b") return buffer[0] !== 0;
  if (kind === "f" && size >= 4) return size === 8 ? buffer.readDoubleLE() : buffer.readFloatLE();
  if (kind === "i") return size === 8 ? Number(buffer.readBigInt64LE()) : buffer.readIntLE(0, size);
  if (kind === "u")
    return size === 8 ? Number(buffer.readBigUInt64LE()) : buffer.readUIntLE(0, size);
  return undefined;
}

/** The data that a pickled call stands for. The few names with a plain meaning are matched as text. */
export function describeCall(callee: unknown, args: unknown[]): unknown {
  const name = callee instanceof Instance ? callee.name : "?";
  const [first, second, third] = args;
  if (COLLECTIONS.test(name)) return Array.isArray(first) ? first : [];
  if (DICTS.test(name)) {
    const pairs = Array.isArray(first) ? first.filter((pair) => Array.isArray(pair)) : [];
    return first instanceof Map ? first : new Map(pairs as [unknown, unknown][]);
  }
  if (/^copy_?reg\._reconstructor$/.test(name) && first instanceof Instance) {
    return third ?? new Instance(first.name);
  }
  if (name === "_codecs.encode" && typeof first === "string") {
    return new Uint8Array(Buffer.from(first, "latin1"));
  }
  const scalar = /^numpy\._?core\.multiarray\.scalar$/.test(name)
    ? numpyScalar(first, second)
    : undefined;
  return scalar ?? new Instance(name, args);
}
