const buffers = new Map<string, ArrayBuffer>();

/** Larger buffers are for printing, which is rare, so they are not kept. */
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
  let buffer = buffers.get(name);
  if (!buffer || buffer.byteLength < bytes) {
    buffer = new ArrayBuffer(bytes);
    if (bytes <= MOST_KEPT) buffers.set(name, buffer);
  }
  return new Type(buffer, 0, length);
}
