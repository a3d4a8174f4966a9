import type { Change, Scheme } from "@kumquat/core/scheme";
import type { Author } from "../../protocol/events.js";

export interface Pending {
  readonly count: number;
  readonly changes: readonly Change[];
  readonly gesture?: string;
  undo: readonly Change[];
}

/** A page's copy of the workflow: the server's, with the page's unconfirmed edits on top. */
export class Replica {
  pending: Pending[] = [];
  private count = 0;

  constructor(
    readonly tab: string,
    public scheme: Scheme,
  ) {}

  /** Applies an edit at once. Throws if the workflow cannot take it. */
  edit(changes: readonly Change[], gesture?: string): Pending {
    const entry = { changes, gesture, undo: this.scheme.apply(...changes), count: ++this.count };
    this.pending.push(entry);
    return entry;
  }

  /** Takes an edit that the server has made, which may be one of this page's. */
  confirm(changes: readonly Change[], author?: Author): void {
    const own = author?.tab === this.tab ? author.count : undefined;
    if (own === this.pending[0]?.count && this.pending[0]?.undo.length)
      return void this.pending.shift();
    this.underneath(own, () => this.scheme.apply(...changes));
  }

  /** Takes back an edit that the server has refused. */
  refuse(count: number): void {
    this.underneath(count, () => {});
  }

  /** Starts again from the server's workflow, which holds this page's edits up to `confirmed`. */
  reset(scheme: Scheme, confirmed: number): void {
    this.scheme = scheme;
    this.pending = this.pending.filter(({ count }) => count > confirmed);
    this.replay();
  }

  private underneath(settled: number | undefined, work: () => void): void {
    for (const { undo } of this.pending.toReversed()) this.scheme.apply(...undo);
    this.pending = this.pending.filter(({ count }) => count !== settled);
    work();
    this.replay();
  }

  private replay(): void {
    for (const entry of this.pending) {
      try {
        entry.undo = this.scheme.apply(...entry.changes);
      } catch {
        // The server will refuse it too, unless a later edit makes room for it again.
        entry.undo = [];
      }
    }
  }
}
