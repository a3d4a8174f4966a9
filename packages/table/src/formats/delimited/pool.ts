import { sharedArray, type TextColumn } from "../../columns/storage.js";
import { checkColumnSize } from "../../columns/text.js";
import { MOST_LOOKED_UP } from "../columns/collector.js";
import type { Entries } from "../columns/raw.js";

/** After this many slots are tried in vain, the value is stored again, so no input makes it slow. */
const MOST_PROBES = 16;

/** The cells of one column as bytes, with no string made for any of them. */
export class Pool {
  private count = 0;
  private bytes = Buffer.allocUnsafe(64);
  private offsets = new Int32Array(9);
  private literal = new Uint8Array(8);
  /** A hash table of entries, each plus one. */
  private slots = new Int32Array(16);

  /** The entry for these bytes, which is new unless they were met before. */
  add(source: Uint8Array, start: number, end: number, literal: number): number {
    if (this.count >= MOST_LOOKED_UP) return this.append(source, start, end, literal);
    const { slots, offsets, bytes } = this;
    const mask = slots.length - 1;
    let slot = hash(source, start, end) & mask;
    for (
      let probes = 0;
      slots[slot] !== 0 && probes < MOST_PROBES;
      probes++, slot = (slot + 1) & mask
    ) {
      const entry = slots[slot] - 1;
      let at = offsets[entry];
      if (offsets[entry + 1] - at !== end - start || this.literal[entry] !== literal) continue;
      let from = start;
      while (from < end && bytes[at++] === source[from]) from++;
      if (from === end) return entry;
    }
    const entry = this.append(source, start, end, literal);
    slots[slot] = entry + 1;
    if (2 * this.count > slots.length) this.rehash();
    return entry;
  }

  text(entry: number): string {
    return this.bytes.toString("utf8", this.offsets[entry], this.offsets[entry + 1]);
  }

  /** The column whose rows have these entries. Entries are numbered in the order of their rows. */
  entries(codes: Int32Array): Entries {
    let count = 0;
    for (let row = 0; row < codes.length; row++) if (codes[row] >= count) count = codes[row] + 1;
    return {
      codes,
      count,
      value: (entry) => this.text(entry),
      isLiteral: (entry) => this.literal[entry] === 1,
      toText: (words) => (this.startsLike(words) ? undefined : this.toText(codes)),
    };
  }

  private append(source: Uint8Array, start: number, end: number, literal: number): number {
    let at = this.offsets[this.count];
    if (this.count === this.literal.length) {
      this.offsets = copied(this.offsets, new Int32Array(2 * this.count + 1));
      this.literal = copied(this.literal, new Uint8Array(2 * this.count));
    }
    if (at + end - start > this.bytes.length) {
      this.bytes = copied(
        this.bytes,
        Buffer.allocUnsafe(Math.min(2 * (at + end - start), 2 ** 31)),
      );
    }
    const { bytes } = this;
    for (let from = start; from < end; from++) bytes[at++] = source[from];
    this.literal[this.count] = literal;
    this.offsets[++this.count] = at;
    return this.count - 1;
  }

  private rehash(): void {
    const slots = (this.slots = new Int32Array(4 * this.slots.length));
    const mask = slots.length - 1;
    for (let entry = 0; entry < this.count; entry++) {
      let slot = hash(this.bytes, this.offsets[entry], this.offsets[entry + 1]) & mask;
      for (let probes = 0; slots[slot] !== 0 && probes < MOST_PROBES; probes++)
        slot = (slot + 1) & mask;
      slots[slot] = entry + 1;
    }
  }

  private startsLike(words: readonly string[]): boolean {
    const initials = new Uint8Array(256);
    for (const word of words) initials[Buffer.from(word)[0]] = 1;
    for (let entry = 0; entry < this.count; entry++) {
      if (initials[this.bytes[this.offsets[entry]]]) return true;
    }
    return false;
  }

  private toText(codes: Int32Array): TextColumn {
    const { offsets: from, bytes: source } = this;
    const offsets = sharedArray(Int32Array, codes.length + 1);
    let size = 0;
    for (let row = 0; row < codes.length; row++) {
      if (codes[row] >= 0) size += from[codes[row] + 1] - from[codes[row]];
      offsets[row + 1] = size;
    }
    checkColumnSize(size);
    const bytes = sharedArray(Uint8Array, size);
    for (let row = 0, to = 0; row < codes.length; row++) {
      if (codes[row] < 0) continue;
      for (let at = from[codes[row]]; to < offsets[row + 1];) bytes[to++] = source[at++];
    }
    return { kind: "text", offsets, bytes };
  }
}

function hash(bytes: Uint8Array, start: number, end: number): number {
  let value = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) value = Math.imul(value ^ bytes[at], 0x01000193);
  return value ^ (value >>> 15);
}

function copied<T extends Int32Array | Uint8Array>(old: T, larger: T): T {
  larger.set(old);
  return larger;
}
