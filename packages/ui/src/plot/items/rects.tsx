import type { ReactNode } from "react";
import { colorAt } from "../../raster/colors.js";
import { anySet, stateAt } from "../../raster/series.js";
import { ordered } from "../../raster/viewport.js";
import type { RectsItem } from "../types.js";
import { pixel, type ItemProps } from "./props.js";

interface Batch {
  readonly color: string;
  readonly state: number;
  /** An edge would cover a thin box. */
  readonly thin: boolean;
  outline: string;
}

/** One path for each look, however many boxes there are. */
export function Rects({ item, frame, x, y }: ItemProps<RectsItem>): ReactNode {
  const { opacity = 0.9, marked } = item;
  const fading = anySet(item.selected);
  const batches = new Map<string, Batch>();
  item.rects.forEach((rect, index) => {
    const [left, right] = ordered([x(rect.x[0]), x(rect.x[1])]);
    const [top, bottom] = ordered([y(rect.y[0]), y(rect.y[1])]);
    const across = right >= frame.left && left <= frame.right;
    if (!(across && bottom >= frame.top && top <= frame.bottom)) return;
    const [color, state] = [colorAt(item.color, index), stateAt(item, index)];
    const thin = Math.min(right - left, bottom - top) < 3;
    const key = `${state} ${thin} ${color}`;
    const batch = batches.get(key) ?? { color, state, thin, outline: "" };
    batch.outline += `M${pixel(left)},${pixel(top)}H${pixel(right)}V${pixel(bottom)}H${pixel(left)}Z`;
    batches.set(key, batch);
  });
  const inOrder = [...batches].sort(([, a], [, b]) => a.state - b.state);
  return inOrder.map(([key, { color, state, thin, outline }]) => {
    const [selected, pale] = [state >= 2, marked && state % 2 === 0];
    const strength = (fading && !selected ? 0.4 : 1) * (pale ? 0.3 : 1);
    const edge = selected ? "var(--kq-text)" : pale ? color : undefined;
    return (
      <path
        key={key}
        d={outline}
        fill={color}
        fillOpacity={opacity * strength}
        stroke={thin ? undefined : edge}
      />
    );
  });
}
