import { useEffect, useRef } from "react";
import type { PickRequest, Range } from "../search/picking.js";

/** Turns picks in a list into a selection. Each waits for the last, so quick clicks all count. */
export function usePicking<Selection>(
  query: (request: PickRequest<Selection>) => Promise<Selection | undefined>,
  selection: Selection,
  onChange: (selection: Selection) => void,
): (range: Range) => void {
  const line = useRef({ selection, done: Promise.resolve() });
  useEffect(() => void (line.current.selection = selection), [selection]);
  return (range) => {
    const state = line.current;
    async function pick(): Promise<void> {
      const after = await query({ ...range, before: state.selection });
      if (after) onChange((state.selection = after));
    }
    state.done = state.done.then(pick, pick);
  };
}
