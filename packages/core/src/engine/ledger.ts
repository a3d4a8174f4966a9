import type { Envelope } from "./jobs.js";

type Piece = readonly [name: string, bytes: number];

/** A value's named memory, and the rest of it, which counts as its own. */
function piecesOf({ key, packed, bytes }: Envelope): Piece[] {
  const named = [...(packed?.names ?? [])].map(([buffer, name]): Piece => [
    name,
    buffer.byteLength,
  ]);
  const rest = named.reduce((left, [, size]) => left - size, bytes);
  return [...named, [key, Math.max(0, rest)]];
}

/** Counts the shared memory of the values that a thread holds. What several share counts once. */
export class Ledger {
  private readonly values = new Map<string, Piece[]>();
  private readonly users = new Map<string, number>();

  /** Returns the bytes that no other value had. */
  add(envelope: Envelope): number {
    if (this.values.has(envelope.key)) return 0;
    const pieces = piecesOf(envelope);
    this.values.set(envelope.key, pieces);
    let added = 0;
    for (const [name, bytes] of pieces) {
      const users = this.users.get(name) ?? 0;
      this.users.set(name, users + 1);
      if (users === 0) added += bytes;
    }
    return added;
  }

  /** Returns the bytes that no other value has. */
  release(key: string): number {
    let freed = 0;
    for (const [name, bytes] of this.values.get(key) ?? []) {
      const users = (this.users.get(name) ?? 1) - 1;
      if (users > 0) this.users.set(name, users);
      else if (this.users.delete(name)) freed += bytes;
    }
    this.values.delete(key);
    return freed;
  }

  /** Releases every value but these. */
  retain(keys: ReadonlySet<string>): number {
    const others = [...this.values.keys()].filter((key) => !keys.has(key));
    return others.reduce((sum, key) => sum + this.release(key), 0);
  }
}
