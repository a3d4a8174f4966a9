import { counted, categoryColor, fitText, formatNumber, formatValue, modeOf } from "@kumquat/ui";
import { paletteColors, textWidth, type GestureMode } from "@kumquat/ui";
import type { KeyboardEvent, ReactNode } from "react";
import { grouped, percent } from "../unsupervised/words.js";
import type { ShownNode } from "./queries.js";
import type { TreeSummary } from "./widget.js";

export const CARD_HEIGHT = 74;
const PADDING = 8;
const RAMP = paletteColors("viridis", 64);

export const classColor = ({ target }: TreeSummary, index: number): string =>
  target.colors?.[index] ?? categoryColor(index);

/** What a node predicts, in two lines and a bar. */
function describe({ prediction, rows, impurity }: ShownNode, summary: TreeSummary) {
  const { target, targetClass, means } = summary;
  if (target.type !== "categorical") {
    const share = means[1] > means[0] ? (prediction[0] - means[0]) / (means[1] - means[0]) : 1;
    const color = RAMP[Math.round(share * (RAMP.length - 1))];
    const spread = `${formatNumber(prediction[0], 4)} ± ${formatNumber(Math.sqrt(impurity), 3)}`;
    const heading = target.type === "time" ? formatValue(target, prediction[0]) : spread;
    const parts = [{ from: 0, share: Math.max(share, 0.03), color }];
    return { heading, detail: counted(rows, "row"), color, tint: 0.14, parts };
  }
  const shown = targetClass ?? prediction.indexOf(Math.max(...prediction));
  const share = prediction[shown];
  let end = 0;
  const parts = prediction
    .map((part, i) => ({ from: (end += part) - part, share: part, color: classColor(summary, i) }))
    .filter((part) => part.share > 0);
  const detail = `${percent(share)}, ${grouped(Math.round(share * rows))}/${grouped(rows)}`;
  const color = classColor(summary, shown);
  return { heading: target.values[shown], detail, color, tint: 0.26 * share ** 2, parts };
}

const onActivate = (act: (event: KeyboardEvent) => void) => (event: KeyboardEvent) => {
  if (event.key !== "Enter" && event.key !== " ") return;
  event.preventDefault();
  act(event);
};

/** A node, drawn around the middle of its upper edge. */
export function Card(props: {
  node: ShownNode;
  summary: TreeSummary;
  width: number;
  onPick(mode: GestureMode): void;
  onFold(): void;
}): ReactNode {
  const { node, width, onPick, onFold } = props;
  const { heading, detail, color, tint, parts } = describe(node, props.summary);
  const inner = width - 2 * PADDING;
  const box = { x: -width / 2, width, height: node.splitsOn === undefined ? 54 : CARD_HEIGHT };
  const rule = node.rule.join(" and ") || "All rows";
  const branch = fitText(node.branch, inner, 11);
  const pill = textWidth(branch, 11) + 10;
  return (
    <>
      {node.branch && (
        <>
          <rect x={-pill / 2} y={-21} width={pill} height={16} rx={8} fill="var(--kq-surface)" />
          <text y={-9} textAnchor="middle" fontSize={11}>
            {branch}
          </text>
        </>
      )}
      <g
        className="kq-tree-node"
        role="button"
        tabIndex={0}
        aria-pressed={node.selected}
        aria-label={`${rule}: ${heading}, ${detail}`}
        onClick={(event) => onPick(modeOf(event))}
        onKeyDown={onActivate((event) => onPick(modeOf(event)))}
      >
        <title>
          {[...(node.rule.length ? node.rule : [rule]), "", heading, detail].join("\n")}
        </title>
        <rect {...box} rx={7} fill="var(--kq-surface)" />
        <rect
          {...box}
          className="kq-tree-frame"
          rx={7}
          fill={color}
          fillOpacity={tint}
          stroke={node.selected ? "var(--kq-accent)" : "var(--kq-border-strong)"}
          strokeWidth={node.selected ? 3 : 1}
        />
      </g>
      <g aria-hidden pointerEvents="none">
        <g transform={`translate(${PADDING - width / 2},0)`}>
          <text y={18} fontWeight={600}>
            {fitText(heading, inner, 12, 600)}
          </text>
          <text y={33} fontSize={11}>
            {fitText(detail, inner, 11)}
          </text>
          <rect y={40} width={inner} height={6} fill="var(--kq-border)" />
          {parts.map(({ from, share, color }) => (
            <rect
              key={from}
              x={from * inner}
              y={40}
              width={share * inner}
              height={6}
              fill={color}
            />
          ))}
        </g>
        {node.splitsOn !== undefined && (
          <text y={61} textAnchor="middle" fontSize={11} fontWeight={600}>
            {fitText(node.splitsOn, inner, 11, 600)}
          </text>
        )}
      </g>
      {node.splitsOn !== undefined && (
        <g
          className="kq-tree-node"
          transform={`translate(0,${CARD_HEIGHT + 1})`}
          role="button"
          tabIndex={0}
          aria-expanded={node.open}
          aria-label={`Branches of: ${rule}`}
          data-screen-only={node.open ? "" : undefined}
          onClick={onFold}
          onKeyDown={onActivate(onFold)}
        >
          <circle
            className="kq-tree-frame"
            r={8}
            fill="var(--kq-surface)"
            stroke="var(--kq-border-strong)"
          />
          <path d={node.open ? "M-4,0h8" : "M-4,0h8M0,-4v8"} stroke="var(--kq-text)" />
        </g>
      )}
    </>
  );
}
