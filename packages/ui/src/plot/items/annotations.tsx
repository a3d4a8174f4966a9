import type { ReactNode } from "react";
import { fitText, textWidth } from "../text.js";
import type { ArrowItem, MarkerItem, RuleItem } from "../types.js";
import { HALO, pixel, strokeOf, type ItemProps } from "./props.js";

const MUTED = "var(--kq-text-muted)";

const PLACES = {
  center: { textAnchor: "middle", dy: "0.35em" },
  left: { textAnchor: "end", dx: -7, dy: "0.35em" },
  right: { textAnchor: "start", dx: 7, dy: "0.35em" },
  above: { textAnchor: "middle", dy: -7 },
  below: { textAnchor: "middle", dy: "1.35em" },
} as const;

export function Marker({ item, x, y }: ItemProps<MarkerItem>): ReactNode {
  const [left, top] = [x(item.x), y(item.y)];
  if (!Number.isFinite(left + top)) return;
  const text = (
    <text
      x={pixel(left)}
      y={pixel(top)}
      {...PLACES[item.place ?? "center"]}
      {...(!item.background && HALO)}
      fill={item.color}
      fontSize={item.size}
      fontWeight={item.bold ? 600 : undefined}
    >
      {item.text}
    </text>
  );
  if (!item.background) return text;
  const { size = 12, place = "center" } = item;
  const width = textWidth(item.text, size, item.bold ? 600 : 400) + 8;
  const across = { left: -width - 3, right: 3 }[place as string] ?? -width / 2;
  const down = { above: -7 - 0.35 * size, below: size }[place as string] ?? 0;
  const box = {
    x: pixel(left + across),
    y: pixel(top + down - 0.7 * size),
    width,
    height: 1.4 * size,
  };
  return (
    <g>
      <rect {...box} rx={3} fill={item.background} />
      {text}
    </g>
  );
}

export function Rule({ item, frame, x, y }: ItemProps<RuleItem>): ReactNode {
  const upright = item.x !== undefined;
  const exact = upright ? x(item.x) : y(item.y ?? NaN);
  if (!Number.isFinite(exact)) return;
  const at = pixel(exact);
  const label = fitText(item.label ?? "", frame.width / 2);
  const side = upright && at + textWidth(label) + 8 < frame.right ? "right" : "left";
  const top = upright ? frame.top + 10 : at + (at - 20 < frame.top ? 10 : -10);
  return (
    <g>
      <path
        d={upright ? `M${at},${frame.top}V${frame.bottom}` : `M${frame.left},${at}H${frame.right}`}
        {...strokeOf(item, MUTED, 1)}
      />
      {label && (
        <text x={upright ? at : frame.right} y={top} {...PLACES[side]} {...HALO}>
          {label}
        </text>
      )}
    </g>
  );
}

export function Arrow({ item, x, y }: ItemProps<ArrowItem>): ReactNode {
  const ends = [x(item.from.x), y(item.from.y), x(item.to.x), y(item.to.y)];
  if (!ends.every(Number.isFinite)) return;
  const [x0, y0, x1, y1] = ends.map(pixel);
  const angle = Math.atan2(y1 - y0, x1 - x0);
  const barb = (turn: number) => [
    pixel(x1 - 8 * Math.cos(angle + turn)),
    pixel(y1 - 8 * Math.sin(angle + turn)),
  ];
  const level = Math.abs(x1 - x0) > Math.abs(y1 - y0);
  const place = level ? (x1 > x0 ? "right" : "left") : y1 > y0 ? "below" : "above";
  return (
    <g>
      <path
        d={`M${x0},${y0}L${x1},${y1}M${barb(0.4)}L${x1},${y1}L${barb(-0.4)}`}
        {...strokeOf(item, MUTED, 1.25)}
      />
      {item.title && (
        <text x={x1} y={y1} {...PLACES[place]} {...HALO}>
          {fitText(item.title, 160)}
        </text>
      )}
    </g>
  );
}
