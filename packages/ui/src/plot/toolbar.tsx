import {
  Eraser,
  Hand,
  Highlighter,
  Lasso,
  Maximize,
  ScanSearch,
  SquareDashed,
  ZoomIn,
  ZoomOut,
  type LucideIcon,
} from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../controls/button.js";
import type { GestureMode } from "../raster/hit.js";
import type { Tool } from "./interaction.js";
import { magnify, NO_ZOOM, type Zoom, type ZoomDirections } from "./zoom.js";

const TOOLS: Record<Tool, [string, LucideIcon]> = {
  rectangle: ["Select a rectangle", SquareDashed],
  lasso: ["Select with a lasso", Lasso],
  pan: ["Pan", Hand],
  zoom: ["Zoom to a rectangle", ScanSearch],
};

const MODES: Record<GestureMode, string> = {
  replace: "Replace",
  add: "Add",
  remove: "Remove",
  toggle: "Toggle",
};

/** What the user has chosen in the bar. */
export interface ToolChoice {
  readonly tool?: Tool;
  readonly mode: GestureMode;
  readonly marking: boolean;
}

function IconButton(props: {
  name: string;
  icon: LucideIcon;
  pressed?: boolean;
  disabled?: boolean;
  onClick(): void;
}): ReactNode {
  return (
    <Button
      variant="quiet"
      aria-label={props.name}
      aria-pressed={props.pressed}
      disabled={props.disabled}
      onClick={props.onClick}
    >
      <props.icon aria-hidden />
    </Button>
  );
}

export function Toolbar(props: {
  tools: readonly Tool[];
  choice: ToolChoice;
  onChoose: (change: Partial<ToolChoice>) => void;
  picks: boolean;
  modes: boolean;
  canSwitch: boolean;
  onClear: (() => void) | undefined;
  zoomable: ZoomDirections;
  zoomed: boolean;
  onZoom: (change: (zoom: Zoom) => Zoom) => void;
}): ReactNode {
  const { tools, choice, onChoose, zoomable, onZoom, onClear } = props;
  const zoomBy = (factor: number) => () =>
    onZoom((zoom) => magnify(zoom, zoomable, factor, [0.5, 0.5]));
  return (
    <>
      {tools.length > 1 && (
        <span className="kq-plot-group">
          {tools.map((tool) => (
            <IconButton
              key={tool}
              name={TOOLS[tool][0]}
              icon={TOOLS[tool][1]}
              pressed={tool === choice.tool}
              onClick={() => onChoose({ tool })}
            />
          ))}
        </span>
      )}
      {props.picks && (
        <span className="kq-plot-group">
          {props.modes && (
            <select
              aria-label="Selection mode"
              title="Or hold Shift to add, Alt to remove, Ctrl or ⌘ to toggle"
              value={choice.mode}
              onChange={(event) => onChoose({ mode: event.target.value as GestureMode })}
            >
              {Object.entries(MODES).map(([mode, name]) => (
                <option key={mode} value={mode}>
                  {name}
                </option>
              ))}
            </select>
          )}
          {props.canSwitch && (
            <IconButton
              name="Mark instead of selecting"
              icon={Highlighter}
              pressed={choice.marking}
              onClick={() => onChoose({ marking: !choice.marking })}
            />
          )}
          {onClear && (
            <IconButton
              name={choice.marking ? "Clear marks" : "Clear selection"}
              icon={Eraser}
              onClick={onClear}
            />
          )}
        </span>
      )}
      {zoomable && (
        <span className="kq-plot-group">
          <IconButton name="Zoom in" icon={ZoomIn} onClick={zoomBy(1.5)} />
          <IconButton name="Zoom out" icon={ZoomOut} onClick={zoomBy(1 / 1.5)} />
          <IconButton
            name="Reset zoom"
            icon={Maximize}
            disabled={!props.zoomed}
            onClick={() => onZoom(() => NO_ZOOM)}
          />
        </span>
      )}
    </>
  );
}
