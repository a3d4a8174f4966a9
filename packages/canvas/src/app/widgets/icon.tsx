import type { WidgetDescription } from "@kumquat/core/scheme";
import type { CSSProperties, ReactNode } from "react";
import { app } from "../session/store.js";

const PLAIN = "#cfd3da";

/** Black or white, whichever can be read on a colour given as `#rrggbb`. */
function inkOn(color: string): string {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  return 0.3 * red + 0.59 * green + 0.11 * blue < 125 ? "#fff" : "#26221e";
}

/** A disc in a widget's colour, with its icon or else its initial. Without a widget, a placeholder's. */
export function WidgetIcon({
  widget,
  size,
}: {
  widget?: WidgetDescription;
  size: number;
}): ReactNode {
  const { registry } = app().scheme;
  const category =
    widget && registry.hasCategory(widget.category)
      ? registry.category(widget.category)
      : undefined;
  const backgroundColor = widget?.background ?? category?.background ?? PLAIN;
  const icon = widget?.icon ?? category?.icon;
  const style = {
    "--size": `${size}px`,
    ...(widget && { backgroundColor, color: inkOn(backgroundColor) }),
  };
  return (
    <span className="app-icon" data-missing={!widget} style={style as CSSProperties} aria-hidden>
      {icon ? (
        <i style={{ maskImage: `url("${new URL(icon, document.baseURI)}")` }} />
      ) : (
        <b data-letter={widget?.name[0] ?? "?"} />
      )}
    </span>
  );
}
