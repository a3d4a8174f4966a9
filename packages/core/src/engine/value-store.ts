import { randomUUID } from "node:crypto";
import { isPlainObject, stableJson } from "../signals/json.js";
import { learnNames, nameMemory } from "../signals/memory.js";
import { pack, unpack } from "../signals/pack.js";
import { sameData } from "../signals/same.js";
import { toSummary } from "../signals/summary.js";
import { lineage, type SignalType } from "../signals/type.js";
import type { Envelope, SignalValue } from "./jobs.js";
import { Ledger } from "./ledger.js";

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/**
 * The values that one thread holds. Each is unpacked once, so it keeps its identity from job to
 * job, and a value that a widget passes on unchanged keeps its key.
 */
export class ValueStore {
  private readonly held = new Map<string, { envelope: Envelope; opened?: { value: unknown } }>();
  private readonly envelopes = new WeakMap<object, Envelope>();
  private readonly identities = new WeakMap<object, string>();
  private readonly ledger = new Ledger();
  private readonly prefix = randomUUID().slice(0, 8);
  private count = 0;

  add(envelope: Envelope): void {
    if (!this.held.has(envelope.key)) this.held.set(envelope.key, { envelope });
    this.ledger.add(envelope);
  }

  /** Returns the bytes that were let go. */
  release(key: string): number {
    this.held.delete(key);
    return this.ledger.release(key);
  }

  open(key: string): unknown {
    const entry = this.held.get(key);
    if (!entry) throw new Error(`The value ${key} is not in this thread.`);
    if (!entry.opened) {
      learnNames(entry.envelope.packed?.names);
      const value = unpack(entry.envelope.packed?.data);
      entry.opened = { value };
      if (isObject(value)) this.envelopes.set(value, entry.envelope);
    }
    return entry.opened.value;
  }

  /** With `fresh`, the value is packed even if it was before, as it may have changed since. */
  seal(value: unknown, modules: readonly string[], fresh = false): Envelope {
    const known = isObject(value) && !fresh ? this.envelopes.get(value) : undefined;
    if (known) return known;
    const { data, bytes, buffers } = pack(value);
    return { key: this.newKey(), packed: { data, names: nameMemory(buffers) }, bytes, modules };
  }

  /** Seals a value and keeps it open, so that later jobs in this thread get the very same one. */
  keep(value: unknown, modules: readonly string[]): Envelope {
    const envelope = this.seal(value, modules);
    this.held.set(envelope.key, { envelope, opened: { value } });
    this.ledger.add(envelope);
    if (isObject(value)) this.envelopes.set(value, envelope);
    return envelope;
  }

  sealSignal(value: unknown, type: SignalType, modules: readonly string[]): SignalValue {
    return {
      envelope: this.seal(value, modules),
      types: lineage(type),
      typeName: type.name,
      summary: toSummary(type.summary?.(value) ?? type.name),
    };
  }

  /** Text that is equal for equal memo dependencies. */
  fingerprint(dependencies: readonly unknown[]): string {
    const reduce = (value: unknown): unknown => {
      if (typeof value === "function") throw new TypeError("A memo cannot depend on a function.");
      if (!isObject(value)) return `${typeof value} ${String(value)}`;
      const envelope = this.envelopes.get(value);
      if (envelope) return envelope.key;
      if (Array.isArray(value)) return value.map(reduce);
      if (isPlainObject(value)) {
        return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, reduce(item)]));
      }
      if (!this.identities.has(value)) this.identities.set(value, this.newKey());
      return this.identities.get(value);
    };
    return stableJson(reduce(dependencies));
  }

  private newKey(): string {
    return `${this.prefix}:${this.count++}`;
  }
}

/** Do two envelopes hold the same value? */
export function sameEnvelopes(a: Envelope, b: Envelope): boolean {
  if (a.key === b.key) return true;
  for (const { packed } of [a, b]) learnNames(packed?.names);
  return sameData(a.packed?.data, b.packed?.data);
}
