import { useEffect, useRef, type ReactNode } from "react";
import { Pane } from "../controls/panes.js";
import type { Printed } from "./runtime/log.js";

/** What the script printed. A line number leads to that line. */
export function ScriptConsole(props: {
  printed: Printed | undefined;
  onLine(line: number): void;
}): ReactNode {
  const { entries = [], dropped = 0 } = props.printed ?? {};
  const pane = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (pane.current) pane.current.scrollTop = pane.current.scrollHeight;
  }, [props.printed]);
  return (
    <Pane ref={pane} title="Console">
      {entries.length === 0 && <p className="kq-hint">What console.log prints shows here.</p>}
      {dropped > 0 && <p className="kq-hint">{dropped} earlier entries are not kept.</p>}
      {entries.map(({ level, text, line }, index) => (
        <div key={dropped + index} className={`kq-script-entry kq-script-${level}`}>
          <span>{text}</span>
          {line !== undefined && (
            <button type="button" onClick={() => props.onLine(line)}>
              line {line}
            </button>
          )}
        </div>
      ))}
    </Pane>
  );
}
