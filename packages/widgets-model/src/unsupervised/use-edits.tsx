import { Button } from "@kumquat/ui";
import { useLayoutEffect, useRef, useState, type ReactNode } from "react";
import type { Selected } from "./selection.js";

type Edit<Settings> = (before: Settings) => Promise<Partial<Settings> | undefined>;

/** Makes changes that need a query, in turn, so that quick clicks build on each other. */
export function useEdits<Settings>(settings: Settings, save: (change: Partial<Settings>) => void) {
  const line = useRef({ settings, last: Promise.resolve() });
  const [failure, setFailure] = useState("");
  useLayoutEffect(() => void (line.current.settings = settings), [settings]);

  async function apply(edit: Edit<Settings>): Promise<void> {
    try {
      const change = await edit(line.current.settings);
      line.current.settings = { ...line.current.settings, ...change };
      if (change) save(change);
      setFailure("");
    } catch (error) {
      setFailure((error as Error).message);
    }
  }
  return {
    edit(edit: Edit<Settings>): void {
      line.current.last = line.current.last.then(() => apply(edit));
    },
    alert: failure && <span role="alert">The selection did not change. {failure}</span>,
  };
}

export const NOTHING: Selected = { selection: {}, importedRows: [] };

/** Offered while the selection is still Orange's row numbers. */
export function KeepSelection(props: { settings: Selected; onKeep(): void }): ReactNode {
  if (props.settings.importedRows.length === 0) return undefined;
  return <Button onClick={props.onKeep}>Keep Selection</Button>;
}
