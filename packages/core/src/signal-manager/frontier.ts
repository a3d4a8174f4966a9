import type { Scheme } from "../scheme/scheme.js";

/**
 * Knows which nodes have something above them that may still change. It counts, for each node, the
 * links from unsettled nodes, so one step of a long chain costs the same as one of a short chain.
 */
export class Frontier {
  private readonly busy = new Set<string>();
  private readonly unsettled = new Set<string>();
  private readonly waits = new Map<string, number>();

  constructor(
    private readonly scheme: Scheme,
    private readonly onUnblocked: (id: string) => void,
  ) {}

  isBlocked(id: string): boolean {
    return (this.waits.get(id) ?? 0) > 0;
  }

  /** Says whether a node itself is about to produce new outputs. */
  setBusy(id: string, busy: boolean): void {
    if (busy) this.busy.add(id);
    else this.busy.delete(id);
    this.spread(id);
  }

  /** Call when the links into a node have changed. */
  recount(id: string): void {
    const links = this.scheme.inputLinks(id);
    this.waits.set(id, links.filter((l) => l.enabled && this.unsettled.has(l.source)).length);
    this.spread(id);
  }

  forget(id: string): void {
    for (const collection of [this.busy, this.unsettled, this.waits]) collection.delete(id);
  }

  private spread(start: string): void {
    const stack = [start];
    for (let id = stack.pop(); id !== undefined; id = stack.pop()) {
      if (!this.isBlocked(id)) this.onUnblocked(id);
      const unsettled = this.busy.has(id) || this.isBlocked(id);
      if (unsettled === this.unsettled.has(id)) continue;
      if (unsettled) this.unsettled.add(id);
      else this.unsettled.delete(id);
      for (const { sink, enabled } of this.scheme.outputLinks(id)) {
        if (!enabled) continue;
        this.waits.set(sink, (this.waits.get(sink) ?? 0) + (unsettled ? 1 : -1));
        stack.push(sink);
      }
    }
  }
}
