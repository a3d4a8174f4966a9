import type { RowSelection } from "@kumquat/table";
import { Button, type GestureMode } from "@kumquat/ui";
import { useEffect, useRef, useState, type ReactNode } from "react";
import type { PickRequest, RowSettings } from "./rows.js";

const NO_ROWS: RowSettings = { selection: {}, importedSelection: null };

/**
 * Turns gestures into a saved selection through a query. They are answered in turn, each on top of
 * the last, so that none is lost when they come faster than the answers. With no `target`, the query
 * picks no rows.
 */
export function usePicker<Target>(
  current: RowSettings,
  ask: (request: PickRequest & { target?: Target }) => Promise<RowSelection | undefined>,
  save: (change: RowSettings) => void,
) {
  const { selection, importedSelection } = current;
  const latest = useRef<RowSettings>({ selection, importedSelection });
  const queue = useRef(Promise.resolve());
  const [problem, setProblem] = useState<string>();
  useEffect(() => {
    latest.current = { selection, importedSelection };
  }, [selection, importedSelection]);

  function enqueue(next: () => Promise<RowSelection | undefined>): void {
    queue.current = queue.current
      .then(next)
      .then((picked) => {
        setProblem(undefined);
        if (picked) save((latest.current = { selection: picked, importedSelection: null }));
      })
      .catch((error: Error) => setProblem(error.message));
  }
  const pick = (target: Target | undefined, mode: GestureMode) =>
    enqueue(() => ask({ target, mode, before: mode === "replace" ? NO_ROWS : latest.current }));

  const toolbar: ReactNode = (
    <>
      {importedSelection && <Button onClick={() => pick(undefined, "add")}>Keep Selection</Button>}
      {problem && <span role="alert">The selection did not change. {problem}</span>}
    </>
  );
  return { pick, clear: () => enqueue(async () => ({})), toolbar };
}
