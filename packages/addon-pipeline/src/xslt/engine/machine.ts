import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { MOST_PAGES, PAGE, releaseMemory, takeMemory } from "./memory.js";

/*
 * Hosts the WebAssembly build of libxslt from the libxslt-wasm package. That package's own loader
 * needs JSPI, which Node 20 lacks, lets stylesheets reach the network, and leaves the C code a stack
 * of 64 kB, which deep recursion overruns unnoticed. Here, all that the C code can do is call `Host`.
 * This depends on the imports of one build, so the package's version is pinned.
 */

/** All that libxslt can ask of the outside. Throwing ends the transformation. */
export interface Host {
  /** The content at a URL or path, or undefined if there is none. */
  load(url: string): Uint8Array | undefined;
  /** Starts a further result document. Its content goes to the function returned. */
  create(path: string): (chunk: Uint8Array) => void;
  /** Errors, warnings and `xsl:message`, in pieces. */
  report(chunk: Uint8Array): void;
}

type Pointer = number;

interface Library {
  readonly __indirect_function_table: WebAssembly.Table;
  __wasm_call_ctors(): void;
  _emscripten_thread_init(...args: number[]): void;
  _emscripten_tls_init(): void;
  _emscripten_stack_restore(top: Pointer): void;
  emscripten_stack_set_limits(top: Pointer, bottom: Pointer): void;
  main(count: number, values: Pointer): number;
  malloc(size: number): Pointer;
  free(at: Pointer): void;
  exsltRegisterAll(): void;
  xmlReadMemory(at: Pointer, size: number, url: Pointer, encoding: 0, options: number): Pointer;
  xmlFreeDoc(document: Pointer): void;
  xsltParseStylesheetDoc(document: Pointer): Pointer;
  xsltApplyStylesheet(stylesheet: Pointer, document: Pointer, parameters: Pointer): Pointer;
  xmlAllocOutputBuffer(encoder: 0): Pointer;
  xsltSaveResultTo(buffer: Pointer, result: Pointer, stylesheet: Pointer): number;
  xmlNodeDumpOutput(buffer: Pointer, ...documentNodeLevelFormatEncoding: number[]): void;
  xmlOutputBufferGetContent(buffer: Pointer): Pointer;
  xmlOutputBufferGetSize(buffer: Pointer): number;
}

/** One instance of libxslt. It serves one transformation, so nothing needs to be freed. */
export interface Machine {
  readonly c: Library;
  /** Its memory, until that next grows. */
  heap(): Buffer;
  /** Copies bytes or text in, with a zero at the end. */
  put(content: Uint8Array | string): Pointer;
  putPointers(pointers: readonly Pointer[]): Pointer;
  /** What `write` puts into an output buffer of libxml2's. */
  capture(write: (buffer: Pointer) => void): Buffer;
  textAt(at: Pointer): string;
  wordAt(at: Pointer): number;
  /** Hands its memory on to the next instance. Nothing may be called after this. */
  release(): void;
}

/** The transformation has used all the memory that it may have. */
export class OutOfMemory extends Error {}

const STACK_BYTES = 8 << 20;
const [NO_SUCH_FILE, NOT_SEEKABLE, NOT_FOUND] = [44, 70, 404];
const WRITING = 0b11;

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  const path = createRequire(import.meta.url).resolve("libxslt-wasm/output/libxslt.wasm");
  return WebAssembly.compile(await readFile(path));
}

export async function startMachine(host: Host): Promise<Machine> {
  const module = await (compiled ??= compile());
  const memory = takeMemory();
  let heap = Buffer.from(memory.buffer);
  const bytesAt = (at: Pointer, length: number) => Buffer.from(heap.subarray(at, at + length));
  const textAt = (at: Pointer) => heap.toString("utf8", at, heap.indexOf(0, at));
  const wordAt = (at: Pointer) => heap.readUInt32LE(at);
  const setWord = (at: Pointer, value: number) => heap.writeInt32LE(value, at);
  function allocate(size: number): Pointer {
    const at = size < MOST_PAGES * PAGE ? c.malloc(size) : 0;
    if (at === 0) throw new OutOfMemory();
    return at;
  }
  function put(content: Uint8Array | string): Pointer {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    const at = allocate(bytes.length + 1);
    heap.set(bytes, at);
    heap[at + bytes.length] = 0;
    return at;
  }
  function putPointers(pointers: readonly Pointer[]): Pointer {
    const at = allocate(4 * pointers.length + 4);
    [...pointers, 0].forEach((pointer, index) => setWord(at + 4 * index, pointer));
    return at;
  }
  function capture(write: (buffer: Pointer) => void): Buffer {
    const buffer = c.xmlAllocOutputBuffer(0);
    write(buffer);
    return bytesAt(c.xmlOutputBufferGetContent(buffer), c.xmlOutputBufferGetSize(buffer));
  }
  /** Fills a `struct tm`. EXSLT's clock is in UTC. */
  function splitTime(seconds: bigint, at: Pointer): number {
    const date = new Date(Number(seconds) * 1000);
    const clock = [date.getUTCSeconds(), date.getUTCMinutes(), date.getUTCHours()];
    const day = [date.getUTCDate(), date.getUTCMonth(), date.getUTCFullYear() - 1900];
    const ofYear = Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear())) / 86_400_000);
    [...clock, ...day, date.getUTCDay(), ofYear, 0, 0].forEach((n, i) => setWord(at + 4 * i, n));
    return 0;
  }
  function abort(): never {
    throw new WebAssembly.RuntimeError("libxslt gave up");
  }

  // By file descriptor.
  const sinks = [host.report, host.report, host.report];
  const provided: Record<string, unknown> = {
    memory,
    __asyncjs__fetchBytes(url: Pointer, content: Pointer, length: Pointer, error: Pointer) {
      const bytes = host.load(textAt(url));
      const at = bytes ? put(bytes) : 0;
      setWord(content, at);
      setWord(length, bytes?.length ?? 0);
      setWord(error, bytes ? 0 : NOT_FOUND);
    },
    __syscall_openat(_folder: number, path: Pointer, flags: number) {
      if (flags & WRITING) return sinks.push(host.create(textAt(path))) - 1;
      host.load(textAt(path));
      return -NO_SUCH_FILE;
    },
    __syscall_stat64: () => -NO_SUCH_FILE,
    fd_seek: () => NOT_SEEKABLE,
    fd_write(file: number, pieces: Pointer, count: number, written: Pointer) {
      let total = 0;
      for (let at = pieces; at < pieces + 8 * count; at += 8) {
        sinks[file](bytesAt(wordAt(at), wordAt(at + 4)));
        total += wordAt(at + 4);
      }
      setWord(written, total);
      return 0;
    },
    environ_sizes_get(count: Pointer, size: Pointer) {
      setWord(count, 0);
      setWord(size, 0);
      return 0;
    },
    emscripten_resize_heap(wanted: number) {
      const [now, needed] = [heap.length / PAGE, Math.ceil((wanted >>> 0) / PAGE)];
      if (needed > MOST_PAGES) throw new OutOfMemory();
      memory.grow(Math.min(MOST_PAGES, Math.max(needed, Math.ceil(now * 1.25))) - now);
      heap = Buffer.from(memory.buffer);
      return 1;
    },
    _emscripten_init_main_thread_js(thread: Pointer) {
      c._emscripten_thread_init(thread, 1, 1, 1, STACK_BYTES, 0);
      c._emscripten_tls_init();
    },
    emscripten_date_now: Date.now,
    _gmtime_js: splitTime,
    _localtime_js: splitTime,
    _abort_js: abort,
    exit: abort,
  };
  // The other imports serve threads and C++ bindings, neither of which is used.
  const imports = Object.fromEntries(
    WebAssembly.Module.imports(module).map(({ name }) => [name, provided[name] ?? (() => 0)]),
  ) as WebAssembly.ModuleImports;
  const instance = new WebAssembly.Instance(module, {
    env: imports,
    wasi_snapshot_preview1: imports,
  });
  const c = instance.exports as unknown as Library;

  c.__wasm_call_ctors();
  const bottom = allocate(STACK_BYTES);
  const top = (bottom + STACK_BYTES) & ~15;
  c.emscripten_stack_set_limits(top, bottom);
  c._emscripten_stack_restore(top);
  c.main(0, 0);
  c.exsltRegisterAll();
  const release = () => releaseMemory(memory);
  return { c, heap: () => heap, put, putPointers, capture, textAt, wordAt, release };
}
