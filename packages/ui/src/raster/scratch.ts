const buffers = new Map<string, { deref(): ArrayBuffer | undefined }>();

/** Larger buffers, for large windows and for printing, are kept only until garbage is collected. */
const MOST_KEPT = 32_000_000;

interface ArrayType<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
}

/**
 * Working memory, which is the caller's until this name is asked for again, and holds whatever was
 * left in it. Having the system map fresh pages for each step of a zoom took longer than the drawing.
 */
export function scratch<T>(name: string, Type: ArrayType<T>, length: number): T {
  const bytes = length * Type.BYTES_PER_ELEMENT;
  const kept = buffers.get(name)?.deref();
  if (kept && kept.byteLength >= bytes) return new Type(kept, 0, length);
  const buffer = new ArrayBuffer(bytes);
  buffers.set(name, bytes <= MOST_KEPT ? { deref: () => buffer } : new WeakRef(buffer));
  return new Type(buffer, 0, length);
}
