import { Button } from "@kumquat/ui";
import type { ReactNode } from "react";
import { reviewTrust } from "../dialogs/trust.js";
import { MessageLine } from "../overlays/message-line.js";
import { useApp } from "../session/store.js";

/** What holds for the whole workflow just now. */
export function Banners(): ReactNode {
  const lost = useApp(({ connection }) => connection === "lost");
  const paused = useApp((state) => state.paused);
  const untrusted = useApp(
    ({ statuses }) => [...statuses.values()].filter(({ state }) => state === "untrusted").length,
  );
  return (
    <div className="app-banners" role="status">
      {lost && (
        <MessageLine
          level="error"
          text="The connection is lost. Reconnecting… If Kumquat has ended, start it again: your unsaved work is kept."
        />
      )}
      {paused && (
        <MessageLine
          level="info"
          text="The workflow is paused. Changes take effect when you resume."
        />
      )}
      {untrusted > 0 && (
        <MessageLine
          level="warning"
          text={`${untrusted === 1 ? "One widget waits" : `${untrusted} widgets wait`} for your consent.`}
        >
          <Button onClick={reviewTrust}>Review…</Button>
        </MessageLine>
      )}
    </div>
  );
}
