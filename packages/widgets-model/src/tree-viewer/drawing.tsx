import { Figure, useElementSize, type GestureMode } from "@kumquat/ui";
import { stratify, tree } from "d3-hierarchy";
import { useCallback, useMemo, type ReactNode } from "react";
import { Card, CARD_HEIGHT } from "./card.js";
import type { ShownNode } from "./queries.js";
import type { TreeSummary } from "./widget.js";

const LEVEL = CARD_HEIGHT + 48;
const MARGIN = 14;
/** Below this, text cannot be read, so a tree that is fitted to the window scrolls instead. */
const SMALLEST_FIT = 0.7;
/** The height of the figure's bar of tools, and the thickness of a scroll bar. */
const [TOOLS, SCROLL_BAR] = [34, 16];

function layOut(nodes: readonly ShownNode[], nodeWidth: number) {
  const hierarchy = stratify<ShownNode>()
    .id(({ id }) => String(id))
    .parentId(({ parent }) => parent?.toString())([...nodes]);
  const root = tree<ShownNode>()
    .nodeSize([nodeWidth + 10, LEVEL])
    .separation((a, b) => (a.parent === b.parent ? 1 : 1.06))(hierarchy);
  const places = root.descendants();
  const across = places.map(({ x }) => x);
  const left = Math.min(...across) - nodeWidth / 2 - MARGIN;
  const width = Math.max(...across) + nodeWidth / 2 + MARGIN - left;
  return { root, places, left, width, height: root.height * LEVEL + CARD_HEIGHT + 2 * MARGIN };
}

export function Drawing(props: {
  nodes: readonly ShownNode[];
  summary: TreeSummary;
  nodeWidth: number;
  edges: "root" | "parent" | "fixed";
  zoom: number | null;
  toolbar: ReactNode;
  onPick(node: ShownNode, mode: GestureMode): void;
  onFold(node: ShownNode): void;
}): ReactNode {
  const { nodes, summary, nodeWidth, edges, zoom } = props;
  const { root, places, left, width, height } = useMemo(
    () => layOut(nodes, nodeWidth),
    [nodes, nodeWidth],
  );
  const [measure, room] = useElementSize();
  const fit = Math.min((room.width - SCROLL_BAR) / width, (room.height - TOOLS) / height, 1.1);
  const scale = zoom === null ? Math.max(SMALLEST_FIT, fit) : zoom / 100;
  // A wide tree opens at its root, which may be far from the left edge.
  const reveal = useCallback((element: SVGGElement | null) => {
    element?.scrollIntoView?.({ block: "nearest", inline: "center" });
  }, []);
  return (
    <div className="kq-tree" ref={measure}>
      <Figure
        label={`Tree of ${summary.target.name}`}
        minWidth={width * scale}
        minHeight={height * scale}
        toolbar={props.toolbar}
      >
        {(size) => (
          <g
            transform={`translate(${(size.width - width * scale) / 2},0) scale(${scale}) translate(${-left},${MARGIN})`}
          >
            {root.links().map(({ source, target }) => {
              const whole = edges === "root" ? root : source;
              const [top, bend] = [source.y + CARD_HEIGHT, target.y - 32];
              return (
                <path
                  key={target.id}
                  d={`M${source.x},${top}C${source.x},${bend + 6} ${target.x},${top + 4} ${target.x},${target.y - 20}V${target.y}`}
                  fill="none"
                  stroke="var(--kq-border-strong)"
                  strokeWidth={edges === "fixed" ? 2 : 1 + (8 * target.data.rows) / whole.data.rows}
                />
              );
            })}
            {places.map(({ data: node, x, y }) => (
              <g key={node.id} transform={`translate(${x},${y})`} ref={node.id ? null : reveal}>
                <Card
                  node={node}
                  summary={summary}
                  width={nodeWidth}
                  onPick={(mode) => props.onPick(node, mode)}
                  onFold={() => props.onFold(node)}
                />
              </g>
            ))}
          </g>
        )}
      </Figure>
    </div>
  );
}
