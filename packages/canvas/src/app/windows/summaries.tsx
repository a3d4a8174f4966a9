import type { LiveStatus } from "@kumquat/core/internal/browser";
import type { WidgetDescription } from "@kumquat/core/scheme";
import { Button } from "@kumquat/ui";
import { LogIn, LogOut } from "lucide-react";
import type { ReactNode } from "react";
import { showValues } from "../dialogs/value-preview.js";
import { useStatus, useWidget } from "../session/store.js";

/** The values on a node's inputs or outputs, each with a name to show. */
export function valuesOn(widget: WidgetDescription, status: LiveStatus, side: "input" | "output") {
  return widget[`${side}s`].flatMap(({ id, name }) =>
    (status[`${side}s`][id] ?? []).map((value) => ({
      ...value,
      name: value.title ? `${name} from ${value.title}` : name,
    })),
  );
}

function Side({ id, side }: { id: string; side: "input" | "output" }): ReactNode {
  const [widget, status] = [useWidget(id), useStatus(id)];
  if (!widget?.[`${side}s`].length) return null;
  const values = valuesOn(widget, status, side);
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
