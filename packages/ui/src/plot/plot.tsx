import { createContext, useContext, useId, useImperativeHandle, useState } from "react";
import type { ReactNode, Ref } from "react";
import type { Gesture } from "../raster/hit.js";
import { useTheme } from "../view/hooks.js";
import { Axis, Grid } from "./axes.js";
import { toPng, toSvg } from "./export.js";
import { Sheet, useSheet, type FigureOptions } from "./figure.js";
import { Interaction, type Tool } from "./interaction.js";
import { Item } from "./items/item.js";
import { layOut, resolveAxes } from "./layout.js";
import { entriesOf, Legend, legendWidth } from "./legend.js";
import { fitText } from "./text.js";
import { Toolbar, type ToolChoice } from "./toolbar.js";
import { Tooltip, type TooltipSource } from "./tooltip.js";
import type { LegendGroup, PlotAxis, PlotFrame, PlotItem, PlotMargin } from "./types.js";
import { NO_ZOOM, type Zoom } from "./zoom.js";

type Drawing = ReactNode | ((frame: PlotFrame) => ReactNode);

/** What a `ref` on a plot gives. */
export interface PlotHandle {
  readonly frame: PlotFrame;
  resetZoom(): void;
  toSvg(): Promise<string>;
  toPng(): Promise<Blob>;
}

/** What a {@link Plot} takes. */
export interface PlotProps extends FigureOptions {
  readonly title?: string;
  /** A line of small text at the foot, such as the result of a test. */
  readonly caption?: string;
  readonly x?: PlotAxis;
  readonly y?: PlotAxis;
  /** More axes, by the id that items name in `xAxis` or `yAxis`. Their default side is `right`. */
  readonly axes?: Readonly<Record<string, PlotAxis>>;
  readonly items?: readonly PlotItem[];
  /** Groups to show after the items that have a name. With `false`, there is no legend at all. */
  readonly legend?: readonly LegendGroup[] | boolean;
  /** The room between the plot's area and the edge. By default, what labels and legend need. */
  readonly margin?: Partial<PlotMargin>;
  /** White space around everything. The default is 12. */
  readonly padding?: number;
  /** Makes a unit as long on `x` as on `y`. */
  readonly equalScales?: boolean;
  /** The directions that can be zoomed and panned. The default is both. */
  readonly zoom?: boolean | "x" | "y";
  /** Gets each click, rectangle and lasso. `pointsIn` and `rectsIn` say what it picked. */
  readonly onSelect?: (gesture: Gesture) => void;
  /** Gets them instead while the user has switched to marking. */
  readonly onMark?: (gesture: Gesture) => void;
  /** Adds a button that clears the selection, or the marks. */
  readonly onClear?: (what: "selection" | "marks") => void;
  /** Limits selecting to ranges along one direction, to rectangles, or to clicks. */
  readonly brush?: "x" | "y" | "rectangle" | "click";
  /** With `false`, the bar offers no choice of adding, removing and toggling. */
  readonly modes?: boolean;
  /** Asked where no item has a tooltip. */
  readonly tooltip?: TooltipSource;
  /** SVG of your own in screen coordinates, above the items and cut off at the axes. */
  readonly children?: Drawing;
  /** Like `children`, but not cut off, so it can draw in the margins. */
  readonly overlay?: Drawing;
  readonly ref?: Ref<PlotHandle>;
}

const FrameContext = createContext<PlotFrame | undefined>(undefined);

/** The frame of the plot that this component is drawn in. */
export function usePlotFrame(): PlotFrame {
  const frame = useContext(FrameContext);
  if (!frame) throw new Error("This must be rendered inside a Plot.");
  return frame;
}

/** Draws items from a component inside a plot, such as one that asks a query about what is in sight. */
export function PlotItems({ items }: { readonly items: readonly PlotItem[] }): ReactNode {
  const frame = usePlotFrame();
  return items.map((item, index) => (
    <Item key={`${index} ${item.type}`} item={item} frame={frame} />
  ));
}

function groupsOf({ legend = true, items = [] }: PlotProps): LegendGroup[] {
  if (legend === false) return [];
  const groups = [{ entries: entriesOf(items) }, ...(legend === true ? [] : legend)];
  return groups.filter((group: LegendGroup) => group.ramp || group.entries?.length);
}

function toolsOf({ onSelect, onMark, brush, zoom = true }: PlotProps): Tool[] {
  const drags = (onSelect || onMark) && brush !== "click";
  const picking: Tool[] = !drags ? [] : brush ? ["rectangle"] : ["rectangle", "lasso"];
  return zoom ? [...picking, "pan", "zoom"] : picking;
}

/** Axes, a legend and items, with zoom, selection, tooltips and export. It fills its container. */
export function Plot(props: PlotProps): ReactNode {
  const {
    label,
    title,
    items = [],
    padding = 12,
    zoom: zoomable = true,
    onSelect,
    onMark,
    onClear,
  } = props;
  const sheet = useSheet(props);
  const { svg, width, height } = sheet;
  const appTheme = useTheme();
  const clip = `clip${useId().replace(/\W/g, "")}`;

  const resolved = resolveAxes({ x: props.x ?? {}, y: props.y ?? {}, ...props.axes }, items);
  // A zoom belongs to the ranges that it was made in.
  const ranges = JSON.stringify(resolved.slice(0, 2).map(({ domain }) => domain));
  const [zoomed, setZoomed] = useState({ ranges, zoom: NO_ZOOM });
  const zoomOf = (state: typeof zoomed) => (state.ranges === ranges ? state.zoom : NO_ZOOM);
  const onZoom = (change: (zoom: Zoom) => Zoom) =>
    setZoomed((old) => ({ ranges, zoom: change(zoomOf(old)) }));
  const zoom = zoomOf(zoomed);

  const tools = toolsOf(props);
  const [chosen, setChosen] = useState<ToolChoice>({ mode: "replace", marking: false });
  const tool = tools.find((each) => each === chosen.tool) ?? tools[0];
  const marking = onMark !== undefined && (chosen.marking || !onSelect);

  const groups = groupsOf(props);
  const legend = legendWidth(groups, Math.min(200, width * 0.3));
  const { frame, axes, taken } = layOut({
    width,
    height,
    axes: resolved,
    zoom,
    reserved: {
      top: padding + (title ? 28 : 0),
      right: padding + (legend ? legend + 18 : props.x?.hidden ? 0 : 10),
      bottom: padding + (props.caption ? 20 : 0),
      left: padding,
    },
    margin: props.margin,
    equalScales: props.equalScales,
    dark: (props.theme === "light" || props.theme === "dark" ? props.theme : appTheme) === "dark",
  });

  useImperativeHandle(props.ref, () => {
    const drawn = async () => svg ?? Promise.reject(new Error("The plot has not been drawn yet."));
    return {
      frame,
      resetZoom: () => onZoom(() => NO_ZOOM),
      toSvg: async () => toSvg(await drawn(), label),
      toPng: async () => toPng(await drawn(), label),
    };
  });

  const draw = (drawing: Drawing) =>
    width > 0 && (typeof drawing === "function" ? drawing(frame) : drawing);
  const area = { x: frame.left, y: frame.top, width: frame.width, height: frame.height };
  const toolbar = (
    <Toolbar
      tools={tools}
      choice={{ ...chosen, tool, marking }}
      onChoose={(change) => setChosen({ ...chosen, ...change })}
      picks={Boolean(onSelect ?? onMark)}
      modes={props.modes !== false}
      canSwitch={Boolean(onSelect && onMark)}
      onClear={onClear && (() => onClear(marking ? "marks" : "selection"))}
      zoomable={zoomable}
      zoomed={zoom !== NO_ZOOM}
      onZoom={onZoom}
    />
  );
  return (
    <Sheet
      options={props}
      sheet={sheet}
      tools={toolbar}
      attributes={{ "aria-roledescription": "plot" }}
    >
      <FrameContext value={frame}>
        <clipPath id={clip}>
          <rect {...area} />
        </clipPath>
        {title && (
          <text
            x={frame.left + frame.width / 2}
            y={padding + 13}
            textAnchor="middle"
            fontSize={15}
            fontWeight={600}
          >
            {fitText(title, frame.width + 2 * Math.min(frame.left, width - frame.right), 15, 600)}
          </text>
        )}
        {axes.map((axis) => (
          <Grid key={axis.id} axis={axis} frame={frame} />
        ))}
        <g clipPath={`url(#${clip})`} data-tool={tool}>
          <rect data-screen-only data-plot-area {...area} fill="transparent" />
          <PlotItems items={items} />
          {draw(props.children)}
        </g>
        {axes.map((axis) => (
          <Axis key={axis.id} axis={axis} frame={frame} />
        ))}
        {legend > 0 && (
          <Legend
            groups={groups}
            mode={chosen.mode}
            x={Math.max(frame.right + taken.right + 18, width - padding - legend)}
            y={frame.top}
            width={legend}
            height={height - padding - frame.top}
          />
        )}
        {props.caption && (
          <text x={padding} y={height - padding} fill="var(--kq-text-muted)">
            {fitText(props.caption, width - 2 * padding)}
          </text>
        )}
        {draw(props.overlay)}
        {svg && <Tooltip svg={svg} frame={frame} items={items} source={props.tooltip} />}
        {svg && (
          <Interaction
            svg={svg}
            frame={frame}
            tool={tool}
            mode={chosen.mode}
            zoomable={zoomable}
            scrolls={sheet.scrolls}
            brush={props.brush === "x" || props.brush === "y" ? props.brush : undefined}
            onZoom={onZoom}
            onGesture={marking ? onMark : onSelect}
          />
        )}
      </FrameContext>
    </Sheet>
  );
}
