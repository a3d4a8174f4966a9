import type { Change } from "@kumquat/core/scheme";

const MOST_STEPS = 1000;

/** How to get back to an earlier state, or forward again. */
export interface Step<State> {
  readonly changes: readonly Change[];
  readonly state: State;
  readonly gesture?: string;
}

/** The settings that a lone change sets, as text to compare. */
function settingsSetBy([change, ...others]: readonly Change[]): string | undefined {
  if (others.length > 0 || change?.type !== "setSettings") return undefined;
  return JSON.stringify([
    change.id,
    [...Object.keys(change.values), ...(change.unset ?? [])].sort(),
  ]);
}

/** The undo and redo stacks. */
export class History<State> {
  undo: Step<State>[] = [];
  redo: Step<State>[] = [];

  record(step: Step<State>): void {
    const last = this.undo.at(-1);
    if (step.gesture !== undefined && last?.gesture === step.gesture) {
      // In a drag, only the value from before it is needed.
      const keys = settingsSetBy(step.changes);
      const covered = keys !== undefined && keys === settingsSetBy(last.changes.slice(0, 1));
      if (!covered)
        this.undo.splice(-1, 1, { ...last, changes: [...step.changes, ...last.changes] });
    } else {
      this.undo = [...this.undo.slice(1 - MOST_STEPS), step];
    }
    this.redo = [];
  }

  /** Keeps the next edit from joining the last step. */
  seal(): void {
    const last = this.undo.pop();
    if (last) this.undo.push({ ...last, gesture: undefined });
  }

  /** Every change in either stack. */
  all(): Change[] {
    return [...this.undo, ...this.redo].flatMap(({ changes }) => changes);
  }

  map(rewrite: (change: Change) => Change): void {
    const each = (step: Step<State>) => ({ ...step, changes: step.changes.map(rewrite) });
    [this.undo, this.redo] = [this.undo.map(each), this.redo.map(each)];
  }

  clear(): void {
    [this.undo, this.redo] = [[], []];
  }
}
