import type { WidgetDescription } from "@kumquat/core/scheme";
import { Button } from "@kumquat/ui";
import { useState, type ReactNode } from "react";
import { showText } from "../dialogs/value-preview.js";
import { reviewTrust } from "../dialogs/trust.js";
import { MessageLine } from "../overlays/message-line.js";
import { attempt } from "../session/connection.js";
import { edit } from "../session/edits.js";
import { app, useNode, useStatus } from "../session/store.js";

export function Messages({ id }: { id: string }): ReactNode {
  const [{ messages, state }, warnings = []] = [useStatus(id), useNode(id)?.warnings];
  const dismiss = (text: string) =>
    edit([
      { type: "updateNode", id, fields: { warnings: warnings.filter((each) => each !== text) } },
    ]);
  return (
    <div
      className="app-messages"
      role="log"
      aria-label="Messages"
      tabIndex={messages.length + warnings.length > 2 ? 0 : undefined}
    >
      {messages.map(({ level, text, detail }, index) => (
        <MessageLine key={index} level={level} text={text}>
          {detail && <Button onClick={() => showText("Details", detail)}>Details</Button>}
          {state === "untrusted" && <Button onClick={reviewTrust}>Review…</Button>}
        </MessageLine>
      ))}
      {warnings.map((text) => (
        <MessageLine key={text} level="warning" text={text}>
          <Button onClick={() => dismiss(text)}>Dismiss</Button>
        </MessageLine>
      ))}
    </div>
  );
}

/** Shows the tips that the user has not accepted yet, or with `again` all of them, one at a time. */
export function Tips({ widget, again }: { widget: WidgetDescription; again: boolean }): ReactNode {
  const keyOf = (id: string) => `${widget.qualifiedName}#${id}`;
  const [[tip, ...later], setLeft] = useState(() =>
    (widget.tips ?? []).filter(({ id }) => again || !app().preferences.tips.includes(keyOf(id))),
  );
  if (!tip) return null;
  return (
    <div role="note" aria-label="Tip">
      <MessageLine level="info" text={tip.text}>
        {/^https?:/.test(tip.url ?? "") && (
          <a href={tip.url} target="_blank" rel="noreferrer">
            Learn more
          </a>
        )}
        <Button onClick={() => (setLeft(later), attempt("acceptTip", { tip: keyOf(tip.id) }))}>
          Got it
        </Button>
      </MessageLine>
    </div>
  );
}
