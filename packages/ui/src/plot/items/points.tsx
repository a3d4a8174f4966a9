import type { ReactNode } from "react";
import { colorAt } from "../../raster/colors.js";
import { rasterizePoints } from "../../raster/points.js";
import { countOf, looksOf, shapeAt, sizeAt, stateAt } from "../../raster/series.js";
import { round, shapePath, SHAPES } from "../../raster/shapes.js";
import type { Viewport } from "../../raster/viewport.js";
import { fitText, textWidth } from "../text.js";
import type { PointsItem } from "../types.js";
import { Raster } from "./images.js";
import { HALO, type ItemProps } from "./props.js";

/** More points than this are drawn as an image. */
const MOST_ELEMENTS = 2000;
const MOST_LABELS_TRIED = 1000;

const serials = new WeakMap<object, number>();
let nextSerial = 0;

/** JSON that changes when a series does, without looking into its arrays. */
function versionOf({ x, y, color, size, shape, opacity, selected, marked }: PointsItem): unknown[] {
  const coded = typeof color === "object" && "codes" in color;
  const parts = [
    x,
    y,
    size,
    shape,
    opacity,
    selected,
    marked,
    ...(coded ? [color.codes, color.palette.join()] : [color]),
  ];
  return parts.map((part) => {
    if (typeof part !== "object") return part;
    if (!serials.has(part)) serials.set(part, nextSerial++);
    return serials.get(part);
  });
}

function inSight(
  { item, frame, x, y }: ItemProps<PointsItem>,
  index: number,
  margin: number,
): boolean {
  const [left, top] = [x(item.x[index]), y(item.y[index])];
  const across = left >= frame.left - margin && left <= frame.right + margin;
  return across && top >= frame.top - margin && top <= frame.bottom + margin;
}

function Symbols(props: ItemProps<PointsItem>): ReactNode {
  const { item, x, y } = props;
  const layers: ReactNode[][] = [[], [], [], []];
  const looks = looksOf(item);
  for (let i = 0; i < countOf(item); i++) {
    const size = sizeAt(item, i);
    if (size === 0 || !inSight(props, i, size)) continue;
    const [state, color] = [stateAt(item, i), colorAt(item.color, i)];
    const outline = shapePath(SHAPES[shapeAt(item, i)], x(item.x[i]), y(item.y[i]), size);
    layers[state].push(
      <path
        key={i}
        d={outline}
        fill={color}
        stroke={looks[state].ink ? "var(--kq-text)" : color}
      />,
    );
  }
  return layers.map(
    (layer, state) =>
      layer.length > 0 && (
        <g
          key={state}
          data-points={["plain", "marked", "selected", "selected marked"][state]}
          opacity={looks[state].strength < 1 ? looks[state].strength : undefined}
          fillOpacity={round(looks[state].fill / looks[state].strength)}
          strokeOpacity={round(looks[state].edge / looks[state].strength)}
          strokeLinejoin="round"
        >
          {layer}
        </g>
      ),
  );
}

/** Each label goes to the first free side of its point. Selected and marked points choose first. */
export function Labels(props: ItemProps<PointsItem>): ReactNode {
  const { item, frame, x, y } = props;
  const labels = item.labels ?? [];
  const labelAt = (i: number) => labels[labels.length === 1 ? 0 : i];
  const byState: number[][] = [[], [], [], []];
  for (let i = 0; i < countOf(item); i++) {
    const list = byState[stateAt(item, i)];
    if (list.length < MOST_LABELS_TRIED && labelAt(i) && inSight(props, i, 0)) list.push(i);
  }
  const placed: { index: number; text: string; left: number; right: number; top: number }[] = [];
  for (const index of byState.reverse().flat().slice(0, MOST_LABELS_TRIED)) {
    const text = fitText(labelAt(index) ?? "", 150, 11);
    const [width, gap] = [textWidth(text, 11), sizeAt(item, index) / 2 + 4];
    const top = y(item.y[index]);
    const isFree = (left: number) =>
      left >= frame.left &&
      left + width <= frame.right &&
      placed.every(
        (other) =>
          Math.abs(other.top - top) > 13 || other.right + 6 < left || other.left > left + width + 6,
      );
    const left = [x(item.x[index]) + gap, x(item.x[index]) - gap - width].find(isFree);
    if (left !== undefined) placed.push({ index, text, left, right: left + width, top });
  }
  return (
    <g data-labels fontSize={11} {...HALO}>
      {placed.map(({ index, text, left, top }) => (
        <text key={index} x={round(left)} y={round(top)} dy="0.35em">
          {text}
        </text>
      ))}
    </g>
  );
}

export function Points(props: ItemProps<PointsItem>): ReactNode {
  const { item } = props;
  const { xAxis, yAxis } = item;
  const draw = (viewport: Viewport) => rasterizePoints(item, viewport);
  return (
    <>
      {countOf(item) <= MOST_ELEMENTS ? (
        <Symbols {...props} />
      ) : (
        <Raster
          {...props}
          item={{ type: "raster", xAxis, yAxis, draw, version: versionOf(item) }}
        />
      )}
      {item.labels && <Labels {...props} />}
    </>
  );
}
