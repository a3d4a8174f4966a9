import { project, type Range, type Viewport } from "../raster/viewport.js";
import { domainOf } from "./domain.js";
import { fitText, textWidth } from "./text.js";
import { ticksOf, type Tick } from "./ticks.js";
import type { AxisPair, PlotAxis, PlotFrame, PlotItem, PlotMargin, PlotPoint } from "./types.js";
import type { Zoom } from "./zoom.js";

type Side = keyof PlotMargin;

/** An axis with the values at its ends. */
export interface ResolvedAxis {
  readonly id: string;
  readonly spec: PlotAxis;
  readonly side: Side;
  readonly upright: boolean;
  readonly domain: Range;
}

/** An axis that is ready to be drawn. */
export interface PlacedAxis extends ResolvedAxis {
  readonly ticks: readonly Tick[];
  /** Its labels are turned, as they would overlap otherwise. */
  readonly slanted: boolean;
  /** Its distance from the plot's area, and the room that its ticks and labels take. */
  readonly offset: number;
  readonly depth: number;
}

export interface LayoutRequest {
  readonly width: number;
  readonly height: number;
  readonly axes: readonly ResolvedAxis[];
  readonly zoom: Zoom;
  /** What the title, the legend and the white space take. */
  readonly reserved: PlotMargin;
  readonly margin?: Partial<PlotMargin>;
  readonly equalScales?: boolean;
  readonly dark: boolean;
}

export const TITLE_ROOM = 22;

export function resolveAxes(
  specs: Readonly<Record<string, PlotAxis>>,
  items: readonly PlotItem[],
): ResolvedAxis[] {
  return Object.entries(specs).map(([id, spec]) => {
    const side = spec.side ?? (id === "x" ? "bottom" : id === "y" ? "left" : "right");
    const upright = side === "left" || side === "right";
    return { id, spec, side, upright, domain: domainOf(id, spec, upright ? "y" : "x", items) };
  });
}

function shownOf({ domain, spec, upright }: ResolvedAxis, zoom: Zoom): Range {
  if (spec.zoomable === false) return domain;
  const [from, to] = upright ? zoom.y : zoom.x;
  const { invert } = project(domain, [0, 1], spec.type === "log");
  const at = (share: number) =>
    Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, invert(share)));
  return [from === 0 ? domain[0] : at(from), to === 1 ? domain[1] : at(to)];
}

function measure(axis: ResolvedAxis, request: LayoutRequest, pixels: number) {
  const { spec, upright } = axis;
  if (spec.hidden) return { ticks: [], slanted: false, depth: 0 };
  const shown = shownOf(axis, request.zoom);
  const all = ticksOf(spec, shown, pixels, upright);
  const named = spec.labels !== undefined || spec.ticks !== undefined;
  const most = named ? Math.min(190, (upright ? request.width : request.height) * 0.27) : 190;
  const widest = Math.max(0, ...all.map(({ label }) => Math.min(most, textWidth(label, 11))));
  const at = project(shown, [0, pixels], spec.type === "log");
  const gaps = all.slice(1).map(({ value }, index) => Math.abs(at(value) - at(all[index].value)));
  const room = Math.min(pixels, ...gaps);
  const slanted = !upright && widest + 6 > room;
  const limit = upright || slanted ? most : room - 6;
  const ticks = all.map(({ value, label }) => ({ value, label: fitText(label, limit, 11) }));
  // Rounding keeps the plot from twitching as the labels change in a zoom.
  const reach = upright ? Math.ceil(widest / 14) * 14 : slanted ? widest * 0.71 + 10 : 13;
  return { ticks, slanted, depth: Math.ceil(reach) + (all.length > 0 ? 9 : 0) };
}

/** Widens one of the main axes, so that a unit is as long on both. */
function equalize(axes: readonly ResolvedAxis[], width: number, height: number): ResolvedAxis[] {
  const pixelsOf = (axis: ResolvedAxis) => (axis.upright ? height : width);
  const unitOf = (axis: ResolvedAxis) => Math.abs(axis.domain[1] - axis.domain[0]) / pixelsOf(axis);
  const main = axes.filter(({ id }) => id === "x" || id === "y");
  const unit = Math.max(...main.map(unitOf));
  return axes.map((axis) => {
    if (!main.includes(axis)) return axis;
    const [from, to] = axis.domain;
    const extra = ((to - from) * (unit / unitOf(axis) - 1)) / 2;
    return { ...axis, domain: [from - extra, to + extra] };
  });
}

function frameOf(
  box: PlotMargin,
  axes: readonly ResolvedAxis[],
  request: LayoutRequest,
): PlotFrame {
  const { zoom, dark } = request;
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  function axisOf(id: string): ResolvedAxis {
    const axis = axes.find((each) => each.id === id);
    if (axis) return axis;
    throw new TypeError(`The plot has no axis "${id}". Add it to "axes".`);
  }
  function scale(id: string, { zoomed = true } = {}) {
    const axis = axisOf(id);
    const pixels: Range = axis.upright ? [box.bottom, box.top] : [box.left, box.right];
    return project(zoomed ? shownOf(axis, zoom) : axis.domain, pixels, axis.spec.type === "log");
  }
  function viewportOf({ xAxis = "x", yAxis = "y" }: AxisPair): Viewport {
    const [x, y] = [axisOf(xAxis), axisOf(yAxis)];
    const logs = { logX: x.spec.type === "log", logY: y.spec.type === "log" };
    const ratio = Math.min(2, globalThis.devicePixelRatio ?? 1);
    return { x: shownOf(x, zoom), y: shownOf(y, zoom), width, height, scale: ratio, dark, ...logs };
  }
  const mapping = (zoomed: boolean, back: boolean) => {
    return (point: PlotPoint, { xAxis = "x", yAxis = "y" }: AxisPair = {}) => {
      const [x, y] = [scale(xAxis, { zoomed }), scale(yAxis, { zoomed })];
      return { x: (back ? x.invert : x)(point.x), y: (back ? y.invert : y)(point.y) };
    };
  };
  return {
    ...box,
    width,
    height,
    x: scale("x"),
    y: scale("y"),
    zoom: { x: 1 / (zoom.x[1] - zoom.x[0]), y: 1 / (zoom.y[1] - zoom.y[0]) },
    viewport: viewportOf({}),
    viewportOf,
    scale,
    toScreen: mapping(true, false),
    fromScreen: mapping(true, true),
    toPlot: mapping(false, false),
    fromPlot: mapping(false, true),
  };
}

/** Gives the axes the room that their labels need, and the rest to the plot's area. */
export function layOut(request: LayoutRequest): {
  frame: PlotFrame;
  axes: PlacedAxis[];
  taken: PlotMargin;
} {
  const { width, height, reserved, margin } = request;
  let taken = { top: 0, right: 0, bottom: 40, left: 50 };
  const boxOf = () => {
    const room = (side: Side) => Math.round(margin?.[side] ?? reserved[side] + taken[side]);
    const [left, top] = [room("left"), room("top")];
    const right = Math.max(left + 20, width - room("right"));
    return { left, top, right, bottom: Math.max(top + 20, height - room("bottom")) };
  };
  const axesIn = ({ left, right, top, bottom }: PlotMargin) =>
    request.equalScales ? equalize(request.axes, right - left, bottom - top) : request.axes;
  let placed: PlacedAxis[] = [];
  // The labels depend on the room, and the room on the labels. Two rounds settle it.
  for (let round = 0; round < 2; round++) {
    const box = boxOf();
    const next = { top: 0, right: 0, bottom: 0, left: 0 };
    placed = axesIn(box).map((axis) => {
      const measured = measure(
        axis,
        request,
        axis.upright ? box.bottom - box.top : box.right - box.left,
      );
      const offset = next[axis.side] && next[axis.side] + 8;
      if (!axis.spec.hidden)
        next[axis.side] = offset + measured.depth + (axis.spec.title ? TITLE_ROOM : 0);
      return { ...axis, ...measured, offset };
    });
    for (const { slanted, side, depth, ticks } of placed) {
      // Slanted labels lean out at one end of their axis.
      const lean = depth - 19 - (box.right - box.left) / ticks.length / 2;
      const end = side === "bottom" ? "left" : "right";
      if (slanted) next[end] = Math.max(next[end], lean);
    }
    taken = next;
  }
  const box = boxOf();
  return { frame: frameOf(box, axesIn(box), request), axes: placed, taken };
}
