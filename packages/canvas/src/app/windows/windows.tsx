import type { Point, WindowPlace } from "@kumquat/core/scheme";
import { Button } from "@kumquat/ui";
import { Ellipsis, Maximize2, Minimize2, X } from "lucide-react";
import { memo, useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from "react";
import { showHelp } from "../dialogs/help.js";
import { runningEntries } from "../editing/menus.js";
import { viewport } from "../editor/viewport.js";
import { showMenu } from "../overlays/state.js";
import { attempt } from "../session/connection.js";
import { useApp, useNode, useStatus, useWidget } from "../session/store.js";
import { WidgetIcon } from "../widgets/icon.js";
import { closeWindow, openWindow, placeWindow, SMALLEST } from "./arrangement.js";
import { WindowBody } from "./body.js";
import { dragging } from "./dragging.js";
import { Messages, Tips } from "./messages.js";
import { Summaries } from "./summaries.js";

const EDGES = ["n", "s", "e", "w", "ne", "nw", "se", "sw"];
const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -20, y: 0 },
  ArrowRight: { x: 20, y: 0 },
  ArrowUp: { x: 0, y: -20 },
  ArrowDown: { x: 0, y: 20 },
};

/** Part of the title bar always stays in reach. */
function moved(place: WindowPlace, by: Point): WindowPlace {
  const stage = viewport.stage();
  const x = Math.max(160 - place.width, Math.min(place.x + by.x, stage.width - 80));
  return { ...place, x, y: Math.max(0, Math.min(place.y + by.y, stage.height - 40)) };
}

function resized(place: WindowPlace, edge: string, by: Point): WindowPlace {
  const sign = (less: string, more: string) => +edge.includes(more) - +edge.includes(less);
  const width = Math.max(SMALLEST.width, place.width + sign("w", "e") * by.x);
  const height = Math.max(
    SMALLEST.height,
    place.height + sign("n", "s") * Math.max(by.y, -place.y),
  );
  const x = edge.includes("w") ? place.x + place.width - width : place.x;
  return {
    ...place,
    width,
    height,
    x,
    y: edge.includes("n") ? place.y + place.height - height : place.y,
  };
}

function TitleBar({
  place,
  title,
  alone,
}: {
  place: WindowPlace;
  title: string;
  alone: boolean;
}): ReactNode {
  const { node, maximized } = place;
  const [widget, { state, progress }] = [useWidget(node), useStatus(node)];
  const toggle = () => !alone && placeWindow({ ...place, maximized: !maximized });
  return (
    <div
      className="app-window-title"
      data-state={state}
      onPointerDown={maximized ? undefined : dragging((by) => placeWindow(moved(place, by)))}
      onDoubleClick={({ target }) => !(target as Element).closest("button") && toggle()}
    >
      <WidgetIcon widget={widget} size={22} />
      <h2>
        {title}
        {progress !== undefined && <small> {Math.round(progress)}%</small>}
      </h2>
      {state === "running" && (
        <Button className="app-late" onClick={() => attempt("stop", { node })}>
          Stop
        </Button>
      )}
      {(state === "held" || state === "stopped") && (
        <Button variant="primary" onClick={() => attempt("apply", { node })}>
          Apply
        </Button>
      )}
      {widget && (
        <Button
          variant="quiet"
          aria-label="More"
          aria-haspopup="menu"
          onClick={({ currentTarget }) => showMenu(title, currentTarget, runningEntries(node))}
        >
          <Ellipsis />
        </Button>
      )}
      {!alone && (
        <>
          <Button variant="quiet" aria-label={maximized ? "Restore" : "Maximize"} onClick={toggle}>
            {maximized ? <Minimize2 /> : <Maximize2 />}
          </Button>
          <Button variant="quiet" aria-label="Close" onClick={() => closeWindow(place)}>
            <X />
          </Button>
        </>
      )}
      {state === "running" && (
        <i className="app-bar app-late" style={{ width: `${progress ?? 100}%` }} />
      )}
    </div>
  );
}

const Window = memo(function Window({
  place,
  depth,
}: {
  place: WindowPlace;
  depth: number;
}): ReactNode {
  const { node: id, x, y, width, height, maximized } = place;
  const [node, widget, alone] = [
    useNode(id),
    useWidget(id),
    useApp(({ mode }) => mode === "preview"),
  ];
  const [tipRound, setTipRound] = useState(0);
  const ref = useRef<HTMLElement>(null);
  useEffect(() => {
    if (!ref.current?.contains(document.activeElement)) ref.current?.focus({ preventScroll: true });
  }, []);
  if (!node) return null;

  function onKeyDown(event: KeyboardEvent): void {
    const step = event.target === ref.current && !maximized ? ARROWS[event.key] : undefined;
    if (event.defaultPrevented) return;
    if (step) placeWindow(event.shiftKey ? resized(place, "se", step) : moved(place, step));
    else if (event.key === "F1" && event.shiftKey) setTipRound(tipRound + 1);
    else if (event.key === "F1" && widget) void showHelp(widget);
    else if (event.key === "Escape" && !alone && event.target === ref.current) closeWindow(place);
    else return;
    event.preventDefault();
  }
  // A group may have been saved on a larger screen.
  const box = { left: `min(${x}px, 100% - 80px)`, top: `min(${y}px, 100% - 40px)`, width, height };
  return (
    <section
      ref={ref}
      className="app-window"
      role="dialog"
      aria-label={node.title}
      tabIndex={0}
      data-maximized={maximized}
      style={{ zIndex: 10 + depth, ...(!maximized && box) }}
      onPointerDownCapture={() => openWindow(id)}
      onFocus={() => openWindow(id)}
      onKeyDown={onKeyDown}
    >
      <TitleBar place={place} title={node.title} alone={alone} />
      <Messages id={id} />
      {widget && <Tips key={tipRound} widget={widget} again={tipRound > 0} />}
      <WindowBody id={id} />
      <Summaries id={id} />
      {!maximized &&
        EDGES.map((edge) => (
          <i
            key={edge}
            className="app-edge"
            data-edge={edge}
            onPointerDown={dragging((by) => placeWindow(resized(place, edge, by)))}
          />
        ))}
    </section>
  );
});

export function Windows(): ReactNode {
  const windows = useApp((state) => state.windows);
  const document = useApp((state) => state.document.id);
  // Their order on the page stays fixed, because moving an element would reset its scrolling.
  return windows
    .map((place, depth) => ({ place, depth }))
    .sort((a, b) => (a.place.node < b.place.node ? -1 : 1))
    .map((props) => <Window key={document + props.place.node} {...props} />);
}
