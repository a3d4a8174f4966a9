import { textWidth, usePlotFrame } from "@kumquat/ui";
import type { ReactNode } from "react";
import { grouped } from "../columns/words.js";
import type { Box } from "./boxes.js";
import type { BoxChart } from "./chart.js";

const INK = "var(--kq-text)";

/** Half the height of a box in pixels, in a lane of this height. */
export const halfHeight = (lane: number): number => Math.max(7, Math.min(26, lane * 0.22));

/** One group: its box, whiskers, mean and outliers, above the stretch of its selected rows. */
export function BoxMark(props: {
  box: Box;
  lane: number;
  color: string;
  selected: BoxChart["selected"][number];
  /** Writes the quartiles above the box. */
  format?: (value: number) => string;
}): ReactNode {
  const { box, color, selected, format } = props;
  const frame = usePlotFrame();
  // What is far out of sight is drawn just beyond the edge.
  const at = (value: number) =>
    +Math.max(frame.left - 200, Math.min(frame.right + 200, frame.x(value))).toFixed(2);
  const half = halfHeight(frame.y(1) - frame.y(0));
  const [first, median, third] = box.quartiles.map(at);
  const [low, high] = box.whiskers.map(at);
  const cap = (x: number) => `M${x},${-half / 2}v${half}`;
  const rings = box.outliers.map((value) => `M${at(value) - 3},0a3,3 0 1 0 6,0a3,3 0 1 0 -6,0`);

  const texts = box.quartiles.map((value) => format?.(value) ?? "");
  const clear = (x: number, text: string) =>
    Math.abs(x - median) > (textWidth(text, 11) + textWidth(texts[1], 11, 600)) / 2 + 6;
  return (
    <g data-box transform={`translate(0,${Math.round(frame.y(props.lane))})`} fontSize={11}>
      {selected && (
        <>
          <path
            d={`M${at(selected.extent[0]) - 4},${-half - 3}H${at(selected.extent[1]) + 4}v${2 * half + 6}H${at(selected.extent[0]) - 4}Z`}
            fill="var(--kq-accent-soft)"
            stroke="var(--kq-accent)"
          />
          <text
            x={Math.max(frame.left + 4, Math.min(frame.right - 90, at(selected.extent[0]) - 4))}
            y={half + 15}
            fill="var(--kq-accent)"
          >
            {`${grouped(selected.count)} selected`}
          </text>
        </>
      )}
      <g fill="none" stroke={color} strokeWidth={1.5}>
        <path d={`${cap(low)}M${low},0H${first}M${third},0H${high}${cap(high)}`} />
        <path d={`M${first},${-half}H${third}V${half}H${first}Z`} fill={color} fillOpacity={0.45} />
        <path d={rings.join("")} strokeWidth={1.2} />
      </g>
      <path d={`M${median},${-half}V${half}`} stroke={INK} strokeWidth={2} />
      <path
        d={`M${at(box.mean)},-4.5l4.5,4.5l-4.5,4.5l-4.5,-4.5Z`}
        fill="var(--kq-surface)"
        stroke={INK}
      />
      {format &&
        [first, median, third].map((x, index) =>
          index === 1 || clear(x, texts[index]) ? (
            <text
              key={index}
              x={x}
              y={-half - 7}
              textAnchor="middle"
              fontWeight={index === 1 ? 600 : undefined}
              fill={index === 1 ? INK : "var(--kq-text-muted)"}
            >
              {texts[index]}
            </text>
          ) : undefined,
        )}
    </g>
  );
}
