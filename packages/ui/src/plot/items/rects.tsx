import type { ReactNode } from "react";
import { colorAt } from "../../raster/colors.js";
import { anySet } from "../../raster/series.js";
import { ordered } from "../../raster/viewport.js";
import type { RectsItem } from "../types.js";
import { pixel, type ItemProps } from "./props.js";

/** One path for each colour, however many boxes there are. */
export function Rects({ item, frame, x, y }: ItemProps<RectsItem>): ReactNode {
  const { opacity = 0.9 } = item;
  const fading = anySet(item.selected);
  const paths = new Map<
    string,
    { color: string; selected: boolean; edged: boolean; outline: string }
  >();
  item.rects.forEach((rect, index) => {
    const [left, right] = ordered([x(rect.x[0]), x(rect.x[1])]);
    const [top, bottom] = ordered([y(rect.y[0]), y(rect.y[1])]);
    if (!(right >= frame.left && left <= frame.right && bottom >= frame.top && top <= frame.bottom))
      return;
    const [color, selected] = [colorAt(item.color, index), Boolean(item.selected?.[index])];
    const edged = selected && Math.max(0, Math.min(right - left, bottom - top)) > 4;
    const key = `${selected} ${edged} ${color}`;
    const path = paths.get(key) ?? { color, selected, edged, outline: "" };
    path.outline += `M${pixel(left)},${pixel(top)}H${pixel(right)}V${pixel(bottom)}H${pixel(left)}Z`;
    paths.set(key, path);
  });
  const inOrder = [...paths].sort(([, a], [, b]) => +a.selected - +b.selected);
  return inOrder.map(([key, { color, selected, edged, outline }]) => (
    <path
      key={key}
      d={outline}
      fill={color}
      fillOpacity={fading && !selected ? opacity * 0.4 : opacity}
      stroke={edged ? "var(--kq-text)" : undefined}
    />
  ));
}
