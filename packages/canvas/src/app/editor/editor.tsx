import { Background, ReactFlow, SelectionMode, useReactFlow } from "@xyflow/react";
import type { Edge, Node, OnConnectEnd, ReactFlowProps } from "@xyflow/react";
import {
  useEffect,
  useState,
  type DragEvent,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from "react";
import { takeDropped } from "../editing/files.js";
import { editLinks, linkNodes, linksBetween } from "../editing/links.js";
import { linkMenu, nodeMenu, paneMenu, selectionMenu } from "../editing/menus.js";
import { addNode, quickAdd } from "../editing/nodes.js";
import { showMenu, type MenuEntry } from "../overlays/state.js";
import { app, setApp, useApp } from "../session/store.js";
import { WIDGET_TYPE } from "../shell/toolbox.js";
import { openWindow } from "../windows/arrangement.js";
import { ArrowNote, TextNote } from "./annotations.js";
import { nodeNear } from "./geometry.js";
import { Link } from "./link.js";
import { useElements } from "./use-elements.js";
import { FIT, viewport } from "./viewport.js";
import { Welcome } from "./welcome.js";
import { WidgetNode } from "./widget-node.js";

type Pointing = { clientX: number; clientY: number };
const onScreen = ({ clientX: x, clientY: y }: Pointing) => ({ x, y });
const pointed = (event: Pointing) => viewport.toCanvas(onScreen(event));

/** A link may be dropped anywhere on a node. On empty space, it asks for a new one. */
const onConnectEnd: OnConnectEnd = (event, { fromNode, fromHandle }) => {
  if (!fromNode || !fromHandle) return;
  const at = pointed("changedTouches" in event ? event.changedTouches[0] : event);
  const [node, other, forward] = [
    fromNode.id,
    nodeNear(app().scheme, at),
    fromHandle.type === "source",
  ];
  if (other === undefined) void quickAdd(at, { anchor: { node, as: forward ? "source" : "sink" } });
  else if (other !== node) linkNodes(forward ? node : other, forward ? other : node);
};

function menuFor(
  event: Pointing & { preventDefault(): void },
  key: string | undefined,
  entries: () => MenuEntry[],
) {
  event.preventDefault();
  if (key && !app().selection.has(key)) setApp({ selection: new Set([key]) });
  showMenu("Actions", onScreen(event), entries());
}

function activate({ id, type }: Pick<Node, "id" | "type">): void {
  if (type === "widget") openWindow(id);
  else if (type === "text") setApp({ renaming: id });
}

const SETTINGS: ReactFlowProps = {
  nodeTypes: { widget: WidgetNode, text: TextNote, arrow: ArrowNote },
  edgeTypes: { link: Link },
  fitViewOptions: FIT,
  minZoom: 0.15,
  maxZoom: 2.5,
  panOnScroll: true,
  panOnDrag: [1],
  selectionOnDrag: true,
  selectionMode: SelectionMode.Partial,
  selectionKeyCode: null,
  multiSelectionKeyCode: ["Shift", "Control", "Meta"],
  deleteKeyCode: null,
  zoomOnDoubleClick: false,
  connectOnClick: false,
  connectionRadius: 40,
  elevateNodesOnSelect: false,
  attributionPosition: "bottom-left",
  onConnectEnd,
  onNodeDoubleClick: (_event, node) => activate(node),
  onEdgeDoubleClick: (_event, { source, target }: Edge) => void editLinks(source, target),
  onNodeContextMenu: (event, { id, type }) =>
    menuFor(event, id, () => (type === "widget" ? nodeMenu(id) : selectionMenu())),
  onEdgeContextMenu: (event, { id, source, target }) =>
    menuFor(event, id, () => linkMenu(linksBetween(app().scheme, source, target))),
  onSelectionContextMenu: (event) => menuFor(event, undefined, selectionMenu),
  onPaneContextMenu: (event) => menuFor(event, undefined, () => paneMenu(pointed(event))),
};

function onDoubleClick(event: MouseEvent): void {
  if ((event.target as Element).matches(".react-flow__pane")) void quickAdd(pointed(event));
}

function onKeyDown(event: KeyboardEvent): void {
  const id = (event.target as HTMLElement).dataset.id;
  if (event.key !== "Enter" || !id) return;
  event.preventDefault();
  const [node, edge] = [viewport.flow?.getNode(id), viewport.flow?.getEdge(id)];
  if (node) activate(node);
  else if (edge) void editLinks(edge.source, edge.target);
}

function onDrop(event: DragEvent): void {
  event.preventDefault();
  const widget = app().scheme.registry.resolve(event.dataTransfer.getData(WIDGET_TYPE));
  if (widget) addNode(widget, { at: pointed(event) });
  else void takeDropped([...event.dataTransfer.files], pointed(event));
}

/** The canvas on which nodes are placed and linked. */
export function Editor(): ReactNode {
  const flow = useReactFlow();
  const isEmpty = useApp(
    ({ workflow }) => workflow.nodes.length + workflow.annotations.length === 0,
  );
  // A workflow that begins empty must not jump when its first node is placed.
  const [fitView] = useState(!isEmpty);
  useEffect(() => void (viewport.flow = flow), [flow]);
  return (
    <section
      className="app-editor"
      aria-label="Canvas"
      onDragOver={(event) => event.preventDefault()}
      {...{ onDoubleClick, onKeyDown, onDrop }}
    >
      <ReactFlow {...SETTINGS} {...useElements()} fitView={fitView}>
        <Background gap={22} size={1.4} />
      </ReactFlow>
      {isEmpty && <Welcome />}
    </section>
  );
}
