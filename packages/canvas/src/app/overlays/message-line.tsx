import type { MessageLevel } from "@kumquat/core";
import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

export const LEVEL_ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

/** A message on the colour of its level, with buttons to its right. */
export function MessageLine(props: {
  level: MessageLevel;
  text: string;
  children?: ReactNode;
}): ReactNode {
  const Icon = LEVEL_ICONS[props.level];
  return (
    <div className="app-message" data-level={props.level}>
      <Icon role="img" aria-label={props.level} />
      <p>{props.text}</p>
      {props.children}
    </div>
  );
}
