import type { RowSelection } from "@kumquat/table";
import { useEffect, useRef } from "react";
import type { PickRequest, Range } from "../search/picking.js";

/** Turns picks in a list into a selection. Each waits for the last, so quick clicks all count. */
export function usePicking(
  query: (request: PickRequest) => Promise<RowSelection | undefined>,
  selection: RowSelection,
  onChange: (selection: RowSelection) => void,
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
