import { Figure, fitText, formatNumber, formatValue } from "@kumquat/ui";
import type { ReactNode } from "react";
import { percent } from "../unsupervised/words.js";
import { Axis, roundValues } from "./axis.js";
import { FeatureRow, spanOf, valueText } from "./feature-row.js";
import { lead, logOdds, probabilitiesOf, pull, totalScores, type Ruler } from "./scores.js";
import type { Chart } from "./widget.js";

const [ROW, TOP, FOOT, NAMES, SIDE] = [37, 36, 98, 150, 56];
/** In the order in which they get room for a label. */
const PROBABILITIES = [0.5, 0.1, 0.9, 0.01, 0.99, 0.3, 0.7, 0.2, 0.8, 0.4, 0.6, 0.001, 0.999];

const sum = (values: number[]) => values.reduce((total, each) => total + each, 0);

function Name({ title, detail }: { title: string; detail?: string }): ReactNode {
  return (
    <>
      <text x={12} y={detail ? -1 : 4} fontWeight={600}>
        <title>{title}</title>
        {fitText(title, NAMES - 12, 12, 600)}
      </text>
      {detail && (
        <text x={12} y={13} fontSize={11} fill="var(--kq-text-muted)">
          {fitText(detail, NAMES - 12, 11)}
        </text>
      )}
    </>
  );
}

export function Drawing(props: {
  chart: Chart;
  /** The chart's rulers, with the markers where the user has put them. */
  rulers: readonly Ruler[];
  inPoints: boolean;
  toolbar: ReactNode;
  onMove(ruler: Ruler, value: number): void;
}): ReactNode {
  const { rulers, inPoints } = props;
  const { score, classes, target, base } = props.chart;
  const reaches = rulers.map((ruler) =>
    Float64Array.from([undefined, ...spanOf(ruler)], (value) => pull(ruler, value, score)).sort(),
  );
  const [lows, highs] = [reaches.map((all) => all[0]), reaches.map((all) => all[all.length - 1])];
  // In points, every ruler starts at 0 and the longest ends at 100.
  const starts = lows.map((low) => (inPoints ? low : 0));
  const longest = Math.max(0, ...highs.map((high, index) => high - lows[index])) || 1;
  const unit = inPoints ? 100 / longest : 1;
  const [low, high] = inPoints ? [0, longest] : [Math.min(0, ...lows), Math.max(0, ...highs)];

  const scores = totalScores(base, rulers);
  const total = lead(scores, score) - lead(base, score);
  const [least, most] = [sum(lows), sum(highs)];
  const classifies = classes.length > 0;
  // With more than two classes, this depends on how the other classes stand to each other.
  const offset = (classifies ? logOdds(scores, score) : scores[0]) - total;
  const outcome = classifies
    ? percent(probabilitiesOf(scores)[score])
    : formatValue(target, scores[0]);
  const outcomes = classifies
    ? PROBABILITIES.map((p) => ({ at: Math.log(p / (1 - p)) - offset, label: percent(p) }))
    : roundValues(least + offset, most + offset, 8).map((value) => {
        return { at: value - offset, label: formatValue(target, value) };
      });
  const unitName = inPoints ? "Points" : classifies ? "Log odds" : "Effect";

  return (
    <Figure
      label={`Nomogram of ${target.name}`}
      minWidth={480}
      minHeight={TOP + ROW * rulers.length + FOOT}
      toolbar={props.toolbar}
    >
      {({ width, height }) => {
        const [left, right] = [NAMES + SIDE, width - SIDE];
        const scale = (from: number, to: number) => (value: number) =>
          left + (right - left) * (to > from ? (value - from) / (to - from) : 0.5);
        const [x, totalX] = [scale(low, high), scale(least, most)];
        const numbers = (from: number, to: number, place: (value: number) => number) =>
          roundValues(from * unit, to * unit, (right - left) / 70).map((value) => {
            return { x: place(value / unit), label: formatNumber(value) };
          });
        const row = Math.min(64, (height - TOP - FOOT) / Math.max(1, rulers.length));
        const foot = TOP + row * rulers.length;
        const shift = sum(starts);
        return (
          <>
            <g transform="translate(0,14)">
              <Name title={unitName} />
              <Axis from={left} to={right} ticks={numbers(low, high, x)} />
            </g>
            {!inPoints && (
              <path d={`M${x(0)},${TOP - 6}V${foot}`} stroke="var(--kq-border)" strokeWidth={1.5} />
            )}
            {rulers.map((ruler, index) => (
              <g key={ruler.name} transform={`translate(0,${TOP + row * (index + 0.5)})`}>
                <Name title={ruler.name} detail={valueText(ruler)} />
                <FeatureRow
                  ruler={ruler}
                  score={score}
                  x={(value) => x(value - starts[index])}
                  onMove={(value) => props.onMove(ruler, value)}
                />
              </g>
            ))}
            <path d={`M12,${foot + 6}H${width - 12}`} stroke="var(--kq-border)" />
            <g transform={`translate(0,${foot + 30})`}>
              <Name title="Total" detail={formatNumber(+((total - shift) * unit).toFixed(9), 3)} />
              <Axis
                from={left}
                to={right}
                ticks={numbers(least - shift, most - shift, (value) => totalX(value + shift))}
              />
              <circle cx={totalX(total)} r={4} fill="var(--kq-text)" />
            </g>
            <g transform={`translate(0,${foot + 74})`}>
              <Name
                title={classifies ? `P(${classes[score].name})` : target.name}
                detail={outcome}
              />
              <Axis
                from={left}
                to={right}
                ticks={outcomes
                  .filter(({ at }) => at >= least && at <= most)
                  .map(({ at, label }) => ({ x: totalX(at), label }))}
              />
              <circle cx={totalX(total)} r={5.5} fill={classes[score]?.color ?? "var(--kq-text)"} />
            </g>
          </>
        );
      }}
    </Figure>
  );
}
