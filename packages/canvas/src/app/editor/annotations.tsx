import type { Annotation, ArrowAnnotation, Point, TextAnnotation } from "@kumquat/core/scheme";
import type { NodeProps } from "@xyflow/react";
import { useState, type ReactNode } from "react";
import { placeOf, shift } from "../../protocol/parts.js";
import { edit } from "../session/edits.js";
import { useApp } from "../session/store.js";
import { dragging } from "../windows/dragging.js";
import { TextEditor } from "./text-editor.js";
import { viewport } from "./viewport.js";

/** An annotation as it looks while one of its grips is dragged, and the props for such a grip. */
function useReshaping<A extends Annotation>(annotation: A) {
  const [draft, setDraft] = useState<A>();
  const grip = (reshape: (by: Point) => A) => {
    const moved = ({ x, y }: Point) => {
      const zoom = viewport.flow?.getZoom() ?? 1;
      return reshape({ x: Math.round(x / zoom), y: Math.round(y / zoom) });
    };
    const onPointerDown = dragging(
      (by) => setDraft(moved(by)),
      (by) => (setDraft(undefined), edit([{ type: "updateAnnotation", annotation: moved(by) }])),
    );
    return { className: "app-grip nodrag", onPointerDown };
  };
  return [draft ?? annotation, grip] as const;
}

export function TextNote({ id, data, selected }: NodeProps): ReactNode {
  const annotation = data.annotation as TextAnnotation;
  const [{ text, width, height, fontSize }, grip] = useReshaping(annotation);
  const editing = useApp(({ renaming }) => renaming === id);
  function finish(changed: string): void {
    if (changed.trim() === "") edit([{ type: "removeAnnotation", id: annotation.id }]);
    else if (changed !== text)
      edit([{ type: "updateAnnotation", annotation: { ...annotation, text: changed } }]);
  }
  const resized = ({ x, y }: Point) => ({
    ...annotation,
    width: Math.max(40, annotation.width + x),
    height: Math.max(24, annotation.height + y),
  });
  return (
    <div className="app-note" style={{ width, height, fontSize }}>
      {editing ? <TextEditor label="Text" text={text} multiline onDone={finish} /> : text}
      {selected && <span {...grip(resized)} />}
    </div>
  );
}

export function ArrowNote({ data, selected }: NodeProps): ReactNode {
  const annotation = data.annotation as ArrowAnnotation;
  const [{ from, to, color }, grip] = useReshaping(annotation);
  const corner = placeOf(annotation);
  const angle = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
  const line = `M${from.x},${from.y} L${to.x},${to.y}`;
  return (
    <svg className="app-arrow" width={1} height={1} style={{ color }}>
      <g transform={`translate(${-corner.x} ${-corner.y})`}>
        <path d={line} stroke="transparent" strokeWidth={16} />
        <path d={line} stroke="currentColor" strokeWidth={2} />
        <path
          d="M2,0 L-11,-6 L-11,6 Z"
          fill="currentColor"
          transform={`translate(${to.x} ${to.y}) rotate(${angle})`}
        />
        {selected &&
          (["from", "to"] as const).map((end) => (
            <circle
              key={end}
              cx={{ from, to }[end].x}
              cy={{ from, to }[end].y}
              r={6}
              {...grip((by) => ({ ...annotation, [end]: shift(annotation[end], by) }))}
            />
          ))}
      </g>
    </svg>
  );
}
