import { ArrowDown, ArrowUp } from "lucide-react";
import type { MouseEvent, PointerEvent, ReactNode } from "react";
import { TypeBadge } from "../controls/columns.js";
import type { GridColumn, GridSort } from "./protocol.js";

/** The keys after a click on a heading: up, then down, then not at all. */
export function nextSort(sort: readonly GridSort[], column: string, further: boolean): GridSort[] {
  const kept = sort.filter((key) => further || key.column === column);
  if (!kept.some((key) => key.column === column)) return [...kept, { column, descending: false }];
  return kept.flatMap((key) => {
    if (key.column !== column) return [key];
    return key.descending ? [] : [{ column, descending: true }];
  });
}

export function Heading(props: {
  id: string;
  column: GridColumn;
  ariaIndex: number;
  box: { left: number; width: number };
  active: boolean;
  sort: readonly GridSort[];
  onMouseDown(event: MouseEvent): void;
  onSort(further: boolean): void;
  onResize(width: number): void;
}): ReactNode {
  const { name, type, role = "feature" } = props.column;
  const key = props.sort.find(({ column }) => column === name);
  const Arrow = key?.descending ? ArrowDown : ArrowUp;
  function drag({ currentTarget, pointerId, buttons, clientX }: PointerEvent<HTMLElement>): void {
    if (buttons !== 1 || !currentTarget.hasPointerCapture(pointerId)) return;
    props.onResize(clientX - (currentTarget.parentElement?.getBoundingClientRect().left ?? 0));
  }
  return (
    <div
      id={props.id}
      role="columnheader"
      aria-colindex={props.ariaIndex}
      aria-label={role === "feature" ? name : `${name} (${role})`}
      aria-sort={key && (key.descending ? "descending" : "ascending")}
      title={type && props.column.role ? `${name}: ${type} ${role}` : name}
      data-role={role}
      data-type={type}
      data-active={props.active || undefined}
      style={props.box}
      onMouseDown={props.onMouseDown}
      onClick={(event) => props.onSort(event.shiftKey)}
    >
      {type && props.column.role && <TypeBadge type={type} />}
      <span className="kq-grid-text">{name}</span>
      {role !== "feature" && <span className="kq-grid-role">{role}</span>}
      {key && <Arrow aria-hidden size={13} />}
      <span
        className="kq-grid-edge"
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={drag}
        onClick={(event) => event.stopPropagation()}
      />
    </div>
  );
}
