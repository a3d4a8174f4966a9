// Each message gives the receiving thread a new object for the same shared memory. A name that
// travels with it shows that two arrays are one, without reading hundreds of megabytes.
import { randomUUID } from "node:crypto";

export type MemoryNames = ReadonlyMap<ArrayBufferLike, string>;

const names = new WeakMap<ArrayBufferLike, string>();

/** The names to send with a value that refers to these buffers. */
export function nameMemory(buffers: Iterable<ArrayBufferLike>): MemoryNames {
  const named = new Map<ArrayBufferLike, string>();
  for (const buffer of buffers) named.set(buffer, names.get(buffer) ?? randomUUID());
  learnNames(named);
  return named;
}

export function learnNames(named: MemoryNames | undefined): void {
  for (const [buffer, name] of named ?? []) names.set(buffer, name);
}

/** Are two arrays known to start at the same place in memory? */
export function startAlike(a: ArrayBufferView, b: ArrayBufferView): boolean {
  const name = names.get(a.buffer);
  return name !== undefined && name === names.get(b.buffer) && a.byteOffset === b.byteOffset;
}
