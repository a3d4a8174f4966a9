import type { Annotation, Change, Point, SchemeNode } from "@kumquat/core/scheme";
import type { Edge, Node, OnEdgesChange, OnNodesChange } from "@xyflow/react";
import { useCallback, useMemo, useState } from "react";
import { moveAnnotation, placeOf } from "../../protocol/parts.js";
import { splitChanges } from "../editing/links.js";
import { annotationKey, pairKey } from "../editing/selection.js";
import { edit } from "../session/edits.js";
import { app, setApp, useApp } from "../session/store.js";
import { linkNear, NODE_SIZE } from "./geometry.js";

const keyOf = (item: SchemeNode | Annotation) =>
  "widget" in item ? item.id : annotationKey(item.id);

function describe(item: SchemeNode | Annotation): Omit<Node, "id" | "position"> {
  const sized = (width: number, height: number) => ({ width, height, measured: { width, height } });
  if ("widget" in item) {
    return {
      type: "widget",
      data: {},
      origin: [0.5, 0.5],
      ariaLabel: item.title,
      ...sized(NODE_SIZE, NODE_SIZE),
    };
  }
  const common = { type: item.type, data: { annotation: item }, zIndex: -1 };
  if (item.type === "text")
    return { ...common, ariaLabel: `Text: ${item.text}`, ...sized(item.width, item.height) };
  const extent = (axis: keyof Point) => Math.max(1, Math.abs(item.to[axis] - item.from[axis]));
  return { ...common, ariaLabel: "Arrow", ...sized(extent("x"), extent("y")) };
}

/** React Flow redraws an element only if it is a new object, so unchanged ones are kept. */
const drawn = new WeakMap<object, Node>();
function toElement(
  item: SchemeNode | Annotation,
  selected: boolean,
  position = placeOf(item),
): Node {
  const old = drawn.get(item);
  if (old?.selected === selected && old.position.x === position.x && old.position.y === position.y)
    return old;
  const element = { ...(old ?? describe(item)), id: keyOf(item), selected, position };
  drawn.set(item, element);
  return element;
}

/** What dropping a lone node that has no links would do to the link under it. */
function splitBy(moves: ReadonlyMap<string, Point>): Change[] {
  const [{ scheme }, [[id, position] = []]] = [app(), moves];
  if (!id || !position || moves.size > 1 || !scheme.hasNode(id)) return [];
  const link =
    scheme.inputLinks(id).length + scheme.outputLinks(id).length === 0 &&
    linkNear(scheme, position);
  return link ? splitChanges(scheme, link, id) : [];
}

function commitMoves(moves: ReadonlyMap<string, Point>): void {
  const { nodes, annotations } = app().workflow;
  const changes = [...nodes, ...annotations].flatMap((item): Change[] => {
    const [from, to] = [placeOf(item), moves.get(keyOf(item))];
    if (!to || (to.x === from.x && to.y === from.y)) return [];
    const position = { x: Math.round(to.x), y: Math.round(to.y) };
    if ("widget" in item) return [{ type: "updateNode", id: item.id, fields: { position } }];
    return [
      {
        type: "updateAnnotation",
        annotation: moveAnnotation(item, { x: position.x - from.x, y: position.y - from.y }),
      },
    ];
  });
  edit([...changes, ...splitBy(moves)], { joins: true });
}

function takeSelection(
  changes: readonly { type: string; id?: string; selected?: boolean }[],
): void {
  const picks = changes.filter(({ type }) => type === "select");
  if (picks.length === 0) return;
  const selection = new Set(app().selection);
  for (const { id = "", selected } of picks) selection[selected ? "add" : "delete"](id);
  setApp({ selection });
}

/** The workflow as React Flow's nodes and edges, and its gestures as edits. A drag is one edit, at its end. */
export function useElements() {
  const { nodes, annotations, links } = useApp((state) => state.workflow);
  const selection = useApp((state) => state.selection);
  const [moving, setMoving] = useState<ReadonlyMap<string, Point>>(new Map());
  const [removal] = useMemo(() => splitBy(moving), [moving]);
  const splitting = removal?.type === "removeLink" ? pairKey(removal.link) : undefined;

  const elements = useMemo(
    () =>
      [...annotations, ...nodes].map((item) =>
        toElement(item, selection.has(keyOf(item)), moving.get(keyOf(item))),
      ),
    [nodes, annotations, selection, moving],
  );
  const edges = useMemo(() => {
    const titleOf = (id: string) => nodes.find((node) => node.id === id)?.title;
    return [...new Map(links.map((link) => [pairKey(link), link]))].map(
      ([id, { source, sink }]): Edge => {
        const ariaLabel = `Link from ${titleOf(source)} to ${titleOf(sink)}`;
        return {
          id,
          type: "link",
          source,
          target: sink,
          ariaLabel,
          selected: selection.has(id) || id === splitting,
        };
      },
    );
  }, [nodes, links, selection, splitting]);

  const onNodesChange: OnNodesChange = useCallback((changeset) => {
    const changes = [...changeset];
    takeSelection(changes);
    const moved = changes.flatMap((change) =>
      change.type === "position" && change.position ? change : [],
    );
    if (moved.length === 0) return;
    const moves = new Map(moved.map(({ id, position }) => [id, position as Point]));
    const dragging = moved.some((change) => change.dragging);
    if (!dragging) commitMoves(moves);
    setMoving(dragging ? moves : new Map());
  }, []);
  const onEdgesChange: OnEdgesChange = useCallback(
    (changeset) => takeSelection([...changeset]),
    [],
  );
  return { nodes: elements, edges, onNodesChange, onEdgesChange };
}
