import { isUtf8 } from "node:buffer";
import { resolve } from "node:path";
import { UserError } from "@kumquat/core";
import { quotedNames } from "@kumquat/table";
import type { ReadBundleOptions } from "./limits.js";
import { checkName, foldersOf } from "./names.js";
import { readFolder } from "./read-folder.js";
import { writeFolder } from "./write-folder.js";
import { asBuffer, readZip, writeZip } from "./zip.js";

/** What a file holds. Text is stored as UTF-8. */
export type FileContent = string | Uint8Array;

/** Files by name, as an object or as pairs. */
export type BundleFiles =
  Readonly<Record<string, FileContent>> | Iterable<readonly [name: string, content: FileContent]>;

const BRAND = Symbol.for("kumquat.bundle");

/** A private copy. A large one goes in shared memory, so that it crosses threads as it is. */
function store(name: string, content: FileContent): Uint8Array {
  if (typeof content !== "string" && !ArrayBuffer.isView(content)) {
    throw new UserError(`The content of "${name}" must be text or a Uint8Array.`);
  }
  const bytes = typeof content === "string" ? Buffer.from(content) : asBuffer(content);
  const Memory = bytes.length >= 1 << 16 ? SharedArrayBuffer : ArrayBuffer;
  const copy = new Uint8Array(new Memory(bytes.length));
  copy.set(bytes);
  return copy;
}

/** An immutable set of named files, in memory. A name is a relative path, such as `css/site.css`. */
export class Bundle {
  /** In the order in which they were added. */
  readonly names: readonly string[];
  readonly #files = new Map<string, Uint8Array>();

  private constructor(files: Iterable<readonly [string, Uint8Array]>) {
    for (const [given, bytes] of files) {
      const name = checkName(given);
      if (this.#files.has(name)) throw new UserError(`Two files are named "${name}".`);
      this.#files.set(name, bytes);
    }
    this.names = Object.freeze([...this.#files.keys()]);
    const both = this.names.flatMap(foldersOf).find((folder) => this.#files.has(folder));
    if (both) throw new UserError(`"${both}" cannot be both a file and a folder. Rename one.`);
    Object.defineProperty(this, BRAND, { value: true });
    Object.freeze(this);
  }

  /** Use this instead of `instanceof`. */
  static is(value: unknown): value is Bundle {
    return typeof value === "object" && value !== null && BRAND in value;
  }

  /** A bundle of copies of these files. Throws a `UserError` for a name such as `../x` or `/x`. */
  static from(files: BundleFiles = {}): Bundle {
    const pairs = Symbol.iterator in files ? [...files] : Object.entries(files);
    return new Bundle(pairs.map(([name, content]) => [name, store(name, content)]));
  }

  /** Unpacks a ZIP archive. One that is damaged, too large or has a bad name is refused whole. */
  static async fromZip(bytes: Uint8Array, options: ReadBundleOptions = {}): Promise<Bundle> {
    return Bundle.from(await readZip(bytes, options));
  }

  /** Reads every file under a folder. Names are relative to it. */
  static async fromFolder(folder: string, options: ReadBundleOptions = {}): Promise<Bundle> {
    return Bundle.from(await readFolder(folder, options));
  }

  /** @internal Takes the bytes over, with no copy. */
  static fromParts(parts: Iterable<readonly [string, Uint8Array]>): Bundle {
    return new Bundle(parts);
  }

  /** @internal The stored bytes themselves, which must not be changed. */
  toParts(): [string, Uint8Array][] {
    return [...this.#files];
  }

  has(name: string): boolean {
    return this.#files.has(name.normalize("NFC"));
  }

  /** The bytes in one file or, without a name, in all of them. */
  size(name?: string): number {
    if (name !== undefined) return this.#stored(name).length;
    return [...this.#files.values()].reduce((sum, { length }) => sum + length, 0);
  }

  /** A copy of a file's content. Throws a `UserError` if there is no such file. */
  bytes(name: string): Uint8Array {
    return this.#stored(name).slice();
  }

  /** A file as text. Without an `encoding`, it must be valid UTF-8. */
  text(name: string, encoding?: string): string {
    const bytes = this.#stored(name);
    if (encoding === undefined && !isUtf8(bytes)) {
      throw new UserError(`"${name}" is not UTF-8. Give its encoding, as in text(name, "latin1").`);
    }
    // In one piece, some releases of Node decode Windows-1252 as if it were Latin-1.
    const decoder = new TextDecoder(encoding);
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  }

  /** These files added. One whose name is taken replaces that file. */
  with(files: BundleFiles): Bundle {
    return new Bundle(new Map([...this.#files, ...Bundle.from(files).#files]));
  }

  /** The files whose name passes a test. */
  filter(test: (name: string) => unknown): Bundle {
    return new Bundle(this.toParts().filter(([name]) => test(name)));
  }

  toZip(): Promise<Uint8Array> {
    return writeZip(this.#files);
  }

  /**
   * Writes the files into a folder, and removes those that an earlier call wrote there and that are
   * no longer in the bundle. It never replaces or removes any other file, nor writes through a link.
   */
  toFolder(folder: string): Promise<void> {
    return writeFolder(this.toParts(), resolve(folder));
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Bundle(${quotedNames(this.names)})`;
  }

  #stored(name: string): Uint8Array {
    const bytes = this.#files.get(name.normalize("NFC"));
    if (bytes) return bytes;
    const others = this.names.length > 0 ? `It has ${quotedNames(this.names)}.` : "It is empty.";
    throw new UserError(`The bundle has no file "${name}". ${others}`);
  }
}
