import type { WindowPlace } from "@kumquat/core/scheme";
import { viewport } from "../editor/viewport.js";
import { app, setApp, useApp } from "../session/store.js";

export const SMALLEST = { width: 280, height: 160 };
const MARGIN = 12;
const CASCADE = 28;

/** Where each window was when it was closed. */
const closed = new Map<string, WindowPlace>();
const storageKey = () => `windows ${app().document.id}`;

/** The arrangement outlives a reload of the page. */
useApp.subscribe(({ windows }, before) => {
  if (windows !== before.windows) sessionStorage.setItem(storageKey(), JSON.stringify(windows));
});

/** Shows the windows that this tab had open, or else the workflow's default group. */
export function restoreWindows(): void {
  const { mode, workflow } = app();
  const stored = sessionStorage.getItem(storageKey());
  const group = workflow.windowGroups.find((each) => each.default);
  const alone = workflow.nodes.map(({ id }) => ({
    node: id,
    x: 0,
    y: 0,
    ...SMALLEST,
    maximized: true,
  }));
  closed.clear();
  setApp({
    windows:
      mode === "preview"
        ? alone
        : stored
          ? (JSON.parse(stored) as WindowPlace[])
          : (group?.windows ?? []),
  });
}

/** On the side of the canvas away from the node, and not exactly on another window. */
function firstPlace(node: string): WindowPlace {
  const { scheme, windows } = app();
  const [stage, widget] = [viewport.stage(), scheme.widgetOf(node)];
  const controls = Object.values(widget?.settings.properties ?? {}).filter(
    ({ control }) => control !== "none",
  );
  const form = {
    width: widget ? 360 : 520,
    height: widget ? Math.min(560, 180 + 56 * controls.length) : 380,
  };
  const wanted = widget?.size ?? (widget?.view ? { width: 760, height: 520 } : form);
  const width = Math.min(wanted.width, stage.width - 2 * MARGIN);
  const height = Math.min(wanted.height, stage.height - 2 * MARGIN);
  const nodeX = viewport.toScreen(scheme.node(node).position).x - stage.left;
  const onRight = nodeX < stage.width / 2;
  const place = {
    node,
    width,
    height,
    x: onRight ? stage.width - width - MARGIN : MARGIN,
    y: MARGIN,
  };
  while (windows.some(({ y }) => Math.abs(y - place.y) < CASCADE) && place.y < stage.height / 3) {
    place.x += onRight ? -CASCADE : CASCADE;
    place.y += CASCADE;
  }
  return place;
}

/** Opens a node's window, or brings it to the front. */
export function openWindow(node: string): void {
  const { windows } = app();
  if (windows.at(-1)?.node === node) return;
  const place = windows.find((each) => each.node === node) ?? closed.get(node) ?? firstPlace(node);
  setApp({ windows: [...windows.filter((each) => each.node !== node), place] });
}

export function placeWindow(place: WindowPlace): void {
  setApp({ windows: app().windows.map((each) => (each.node === place.node ? place : each)) });
}

export function closeWindow(place: WindowPlace): void {
  closed.set(place.node, place);
  setApp({ windows: app().windows.filter(({ node }) => node !== place.node) });
  document
    .querySelector<HTMLElement>(`.react-flow__node[data-id="${CSS.escape(place.node)}"]`)
    ?.focus();
}
