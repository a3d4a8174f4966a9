import type { ReactNode } from "react";
import { Values } from "../dialogs/value-preview.js";
import { useApp, useStatus, useWidget } from "../session/store.js";
import { valuesOn } from "./summaries.js";

/** In a preview, what the widget sends. */
export function Outputs(): ReactNode {
  const id = useApp(({ workflow }) => workflow.nodes[0].id);
  const [widget, status] = [useWidget(id), useStatus(id)];
  if (!widget?.outputs.length) return null;
  const values = valuesOn(widget, status, "output");
  return (
    <section className="app-outputs" aria-label="Outputs">
      {values.length > 0 ? (
        <Values node={id} values={values} />
      ) : (
        <p className="app-detail">The outputs are empty.</p>
      )}
    </section>
  );
}
