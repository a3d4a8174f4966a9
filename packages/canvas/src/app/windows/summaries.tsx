import { Button } from "@kumquat/ui";
import { LogIn, LogOut } from "lucide-react";
import type { ReactNode } from "react";
import { showValues } from "../dialogs/value-preview.js";
import { useStatus, useWidget } from "../session/store.js";

function Side({ id, side }: { id: string; side: "input" | "output" }): ReactNode {
  const [widget, status] = [useWidget(id), useStatus(id)];
  const channels = widget?.[`${side}s`] ?? [];
  if (channels.length === 0) return null;
  const values = channels.flatMap(({ id: channel, name }) =>
    (status[`${side}s`][channel] ?? []).map((value) => ({
      ...value,
      name: value.title ? `${name} from ${value.title}` : name,
    })),
  );
  const own = status[`${side}Summary`];
  const text = own?.text ?? (values.map(({ summary }) => summary.text).join(" | ") || `no ${side}`);
  const details = values.map(({ name, summary }) => `${name}: ${summary.detail ?? summary.text}`);
  const label = side === "input" ? "Input" : "Output";
  return (
    <Button
      variant="quiet"
      aria-label={`${label}: ${text}`}
      title={own?.detail ?? details.join("\n")}
      aria-disabled={values.length === 0}
      onClick={() => values.length > 0 && showValues(label, id, values)}
    >
      {side === "input" ? <LogIn /> : <LogOut />}
      <span>{text}</span>
    </Button>
  );
}

/** What comes in and what goes out. A click shows the values. */
export function Summaries({ id }: { id: string }): ReactNode {
  return (
    <div className="app-summaries">
      <Side id={id} side="input" />
      <Side id={id} side="output" />
    </div>
  );
}
