import { useEffect, useLayoutEffect, useRef, useState, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { nearestPoint, rectsIn } from "../raster/hit.js";
import type { Viewport } from "../raster/viewport.js";
import { useAnswer } from "../view/use-answer.js";
import { gestureOf, isInside, positionIn } from "./gestures.js";
import type { PlotFrame, PlotItem, PlotPoint, PlotTip } from "./types.js";

type Found = PlotTip | string | undefined | null;

/** Says what is at a position, given in data coordinates. It may ask a query. */
export type TooltipSource = (
  at: PlotPoint & { readonly viewport: Viewport },
) => Found | Promise<Found>;

const asTip = (found: Found) =>
  typeof found === "string" ? { title: found } : (found ?? undefined);
const brief = (text: string) =>
  text.length > 160 ? `${text.slice(0, 160).toWellFormed()}…` : text;

function itemTip(item: PlotItem, frame: PlotFrame, screen: PlotPoint): PlotTip | undefined {
  if (!("tooltip" in item) || !item.tooltip) return undefined;
  const at = frame.fromScreen(screen, item);
  if (item.type === "rects") {
    const click = gestureOf("click", [screen], "replace", frame);
    const index = rectsIn(item.rects, { ...click, x: [at.x, at.x], y: [at.y, at.y] }).at(-1);
    return index === undefined ? undefined : asTip(item.tooltip(index));
  }
  const index = nearestPoint(item, at, frame.viewportOf(item));
  if (index < 0) return undefined;
  const ring = frame.fromScreen(frame.toScreen({ x: item.x[index], y: item.y[index] }, item));
  return { at: ring, ...asTip(item.tooltip(index)) };
}

function Bubble({ tip, at, svg }: { tip: PlotTip; at: PlotPoint; svg: SVGSVGElement }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const [bubble, area] = [element.current, svg.parentElement];
    if (!bubble || !area) return;
    const place = (pointer: number, size: number, start: number, room: number) =>
      Math.max(start, pointer + 14 + size <= start + room ? pointer + 14 : pointer - 14 - size);
    bubble.style.left = `${place(at.x, bubble.offsetWidth, area.scrollLeft, area.clientWidth)}px`;
    bubble.style.top = `${place(at.y, bubble.offsetHeight, area.scrollTop, area.clientHeight)}px`;
  });
  return (
    <div ref={element} role="tooltip" className="kq-plot-tip">
      {tip.title && <strong>{brief(tip.title)}</strong>}
      {tip.rows && (
        <dl>
          {tip.rows.map(([name, value], index) => (
            <div key={index}>
              <dt>{brief(name)}</dt>
              <dd>{brief(value)}</dd>
            </div>
          ))}
        </dl>
      )}
    </div>
  );
}

/** Follows the pointer, and shows what the items or `source` say about its position. */
export function Tooltip(props: {
  svg: SVGSVGElement;
  frame: PlotFrame;
  items: readonly PlotItem[];
  source: TooltipSource | undefined;
}): ReactNode {
  const { svg, frame, items, source } = props;
  const [pointer, setPointer] = useState<PlotPoint>();
  useEffect(() => {
    const move = (event: PointerEvent) =>
      setPointer(event.buttons ? undefined : positionIn(svg, event));
    const leave = () => setPointer(undefined);
    const endings = ["pointerleave", "pointerdown", "wheel", "keydown"];
    svg.addEventListener("pointermove", move);
    for (const type of endings) svg.addEventListener(type, leave, { passive: true });
    return () => {
      svg.removeEventListener("pointermove", move);
      for (const type of endings) svg.removeEventListener(type, leave);
    };
  }, [svg]);

  const at = pointer && isInside(frame, pointer) ? pointer : undefined;
  const { data: tip } = useAnswer(at && JSON.stringify([at, frame.viewport]), async () => {
    if (!at) return undefined;
    for (const item of items.toReversed()) {
      const found = itemTip(item, frame, at);
      if (found) return found;
    }
    return asTip(await source?.({ ...frame.fromScreen(at), viewport: frame.viewport }));
  });
  if (!at || !tip || !svg.parentElement) return;
  const ring = tip.at && frame.toScreen(tip.at);
  return (
    <>
      {ring && <circle data-screen-only className="kq-plot-ring" cx={ring.x} cy={ring.y} r={8} />}
      {createPortal(<Bubble tip={tip} at={at} svg={svg} />, svg.parentElement)}
    </>
  );
}
