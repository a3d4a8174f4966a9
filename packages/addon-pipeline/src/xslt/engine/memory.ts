export const PAGE = 1 << 16;
export const MOST_PAGES = 32_768;

/**
 * The memory of the last transformation, until it is collected. Dropped shared memory does not
 * prompt a collection, so without reuse each run would add its own to the process.
 */
let spare: WeakRef<WebAssembly.Memory> | undefined;

/** Memory for one instance of libxslt, all zeros. */
export function takeMemory(): WebAssembly.Memory {
  const memory = spare?.deref();
  spare = undefined;
  if (!memory) return new WebAssembly.Memory({ initial: 256, maximum: MOST_PAGES, shared: true });
  const bytes = Buffer.from(memory.buffer);
  const zeros = Buffer.alloc(PAGE);
  // Writing to a page that was never used would make the system supply it.
  for (let at = 0; at < bytes.length; at += PAGE) {
    if (zeros.compare(bytes, at, at + PAGE) !== 0) bytes.fill(0, at, at + PAGE);
  }
  return memory;
}

export function releaseMemory(memory: WebAssembly.Memory): void {
  spare = new WeakRef(memory);
}
