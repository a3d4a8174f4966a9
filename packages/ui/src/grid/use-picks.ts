import { messageOf } from "@kumquat/core/internal/browser";
import { useEffect, useRef, useState } from "react";
import type { GridPage, GridPick } from "./protocol.js";

export type Selection = Readonly<Record<string, string>>;

export function afterPick(selected: boolean, position: number, pick: GridPick): boolean {
  if (position < pick.first || position > pick.last) return selected && pick.mode !== "replace";
  return pick.mode === "toggle" ? !selected : pick.mode !== "remove";
}

/**
 * Turns picks into selections, which only the query can compute. They go one at a time, each on the
 * result of the last, and show at once, until the next page comes.
 */
export function usePicks(
  page: GridPage,
  selection: Selection | undefined,
  resolve: (pick: GridPick, before: Selection) => Promise<Selection | undefined>,
  onSelect: ((selection: Selection) => void) | undefined,
) {
  const [shown, setShown] = useState<{ on: GridPage; picks: GridPick[] }>();
  const [problem, setProblem] = useState<string>();
  const line = useRef({ selection, onSelect, waiting: 0, turn: 0, done: Promise.resolve() });
  useEffect(() => {
    if (line.current.waiting === 0) line.current.selection = selection;
  }, [selection]);
  useEffect(() => void (line.current.onSelect = onSelect));

  function pick(next: GridPick): void {
    const state = line.current;
    const replaces = next.mode === "replace";
    const turn = replaces ? ++state.turn : state.turn;
    setProblem(undefined);
    setShown((old) => ({ on: page, picks: old?.on === page ? [...old.picks, next] : [next] }));
    state.waiting++;
    state.done = state.done
      .then(async () => {
        // A later pick that replaces the selection makes this one pointless.
        if (turn !== state.turn) return;
        const result = await resolve(next, replaces ? {} : (state.selection ?? {}));
        if (result) state.onSelect?.((state.selection = result));
      })
      .catch((error: unknown) => {
        setShown(undefined);
        setProblem(messageOf(error));
      })
      .finally(() => state.waiting--);
  }

  const picks = shown?.on === page ? shown.picks : [];
  const rows = page.rows.map((row, i) => ({
    ...row,
    selected: picks.reduce((is, each) => afterPick(is, page.firstRow + i, each), row.selected),
  }));
  const settled = () => line.current.done.then(() => line.current.selection ?? {});
  return { pick, page: { ...page, rows }, problem, settled };
}
