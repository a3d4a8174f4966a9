import { categoryColor, MISSING_COLOR, usePlotFrame, type PlotFrame } from "@kumquat/ui";
import { useMemo, type ReactNode } from "react";
import { rootOf } from "./branches.js";
import type { Scene } from "./widget.js";

const INK = "var(--kq-text-muted)";
/** A branch of fewer pixels is drawn as a line, so that the drawing never outgrows the screen. */
const THINNEST = 1.5;
const LOWEST_NAMED = 14;
export const STRIP = 10;

const round = (pixel: number) => Math.round(pixel * 10) / 10;

function addTo(paths: Map<string, string>, color: string, path: string): void {
  paths.set(color, (paths.get(color) ?? "") + path);
}

/** The lines of the branches in sight, as one path for each colour. */
function branchPaths({ tree, clusters }: Scene, middles: Float64Array, frame: PlotFrame) {
  const { left, right, heights, starts, counts, size } = tree;
  const x = (height: number) => round(frame.x(height));
  const y = (place: number) => round(Math.max(-10, Math.min(frame.bottom + 10, frame.y(place))));
  const colors = new Map(clusters.map((node, index) => [node, categoryColor(index)]));
  const paths = new Map<string, string>();
  const open: [node: number, color: string][] = [[rootOf(tree), INK]];
  for (const [node, above] of open) {
    const [top, bottom] = [frame.y(starts[node] - 0.5), frame.y(starts[node] + counts[node] - 0.5)];
    if (node < size || bottom < frame.top || top > frame.bottom) continue;
    const color = colors.get(node) ?? above;
    const [a, b, here] = [left[node], right[node], x(heights[node])];
    if (bottom - top < THINNEST) addTo(paths, color, `M${here},${y(middles[node])}H${x(0)}`);
    else {
      const fork = `M${x(heights[a])},${y(middles[a])}H${here}V${y(middles[b])}H${x(heights[b])}`;
      addTo(paths, color, fork);
      open.push([a, color], [b, color]);
    }
  }
  return [...paths];
}

/** A column of cells beside the leaves, with at most one for each pixel. */
function Strip(props: { slot: number; size: number; colorAt(place: number): string }): ReactNode {
  const { x, y, viewport, height } = usePlotFrame();
  const first = Math.max(0, Math.round(viewport.y[1]));
  const end = Math.min(props.size, Math.round(viewport.y[0]) + 1);
  const stride = Math.max(1, Math.floor((end - first) / height));
  const paths = new Map<string, string>();
  for (let place = first; place < end; place += stride) {
    const [top, bottom] = [place, Math.min(end, place + stride)].map((at) => round(y(at - 0.5)));
    const left = round(x(0)) + 2 + props.slot * (STRIP + 2);
    addTo(paths, props.colorAt(place), `M${left},${top}h${STRIP}V${bottom}h${-STRIP}z`);
  }
  return [...paths].map(([color, path]) => (
    <path key={color} d={path} fill={color} shapeRendering="crispEdges" />
  ));
}

/** The tree inside a plot, with its clusters in their colours. */
export function Drawing({ scene }: { scene: Scene }): ReactNode {
  const frame = usePlotFrame();
  const { tree, clusters, colors, marked } = scene;
  const { order, size, starts, counts, heights } = tree;
  const middles = useMemo(() => {
    const places = Float64Array.from(tree.starts);
    for (let node = tree.size; node < places.length; node++) {
      places[node] = (places[tree.left[node]] + places[tree.right[node]]) / 2;
    }
    return places;
  }, [tree]);

  const bands = clusters.map((node, index) => {
    const top = Math.max(frame.top, frame.y(starts[node] - 0.5));
    const bottom = Math.min(frame.bottom, frame.y(starts[node] + counts[node] - 0.5));
    const x = frame.x(heights[node]) - 4;
    if (bottom - top < THINNEST) return undefined;
    // The name keeps clear of the cut line where the cluster has room for it.
    const inside = frame.x(0) - x > 70 || x < frame.left + 25;
    return (
      <g key={node} data-cluster={index + 1}>
        <rect
          {...{ x, y: top, width: frame.x(0) - x, height: bottom - top }}
          fill={categoryColor(index)}
          opacity={0.14}
        />
        {bottom - top >= LOWEST_NAMED && (
          <text
            x={inside ? x + 4 : x - 3}
            y={top + 12}
            textAnchor={inside ? "start" : "end"}
            fontWeight={600}
          >
            C{index + 1}
          </text>
        )}
      </g>
    );
  });
  return (
    <>
      {bands}
      {branchPaths(scene, middles, frame).map(([color, path]) => (
        <path key={color} d={path} fill="none" stroke={color} strokeWidth={1.25} />
      ))}
      {colors && (
        <Strip
          slot={0}
          size={size}
          colorAt={(place) => colors.palette[colors.codes[order[place]]] ?? MISSING_COLOR}
        />
      )}
      {marked && (
        <Strip
          slot={colors ? 1 : 0}
          size={size}
          colorAt={(place) => (marked[order[place]] ? "var(--kq-text)" : "none")}
        />
      )}
    </>
  );
}
