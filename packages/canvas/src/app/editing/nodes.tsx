import type { StoredSettings } from "@kumquat/core";
import { freeName, isOption, rankChannels } from "@kumquat/core/internal/browser";
import type { Annotation, Point, WidgetDescription } from "@kumquat/core/scheme";
import { linkNear } from "../editor/geometry.js";
import { viewport } from "../editor/viewport.js";
import { choose } from "../overlays/chooser.js";
import { edit } from "../session/edits.js";
import { app, setApp } from "../session/store.js";
import { WidgetIcon } from "../widgets/icon.js";
import { offeredWidgets, searchWidgets } from "../widgets/search.js";
import { editLinks, linkChanges, linkNodes, plan, proposedLink, splitChanges } from "./links.js";
import { annotationKey, select } from "./selection.js";

/** A node that a new one is to be linked with, and which end of the link that node is. */
export interface Anchor {
  readonly node: string;
  readonly as: "source" | "sink";
}

function rememberedOptions({
  qualifiedName,
  settings,
  settingsVersion,
}: WidgetDescription): StoredSettings {
  const last = app().preferences.options[qualifiedName];
  const entries = last?.version === settingsVersion ? Object.entries(last.values) : [];
  return Object.fromEntries(
    entries.filter(([key]) => settings.properties?.[key] && isOption(settings.properties[key])),
  );
}

/** Adds a node, linked to an anchor, or else into the link on which it lands. */
export function addNode(
  widget: WidgetDescription,
  { at, anchor, settings }: { at?: Point; anchor?: Anchor; settings?: StoredSettings } = {},
): void {
  const position = at ?? viewport.freePlace();
  const node = app().scheme.draftNode(widget, {
    position: { x: Math.round(position.x), y: Math.round(position.y) },
    settings: { ...rememberedOptions(widget), ...settings },
  });
  const [source, sink] =
    anchor?.as === "source" ? [anchor.node, node.id] : [node.id, anchor?.node ?? ""];
  const changes = plan((scheme, apply) => {
    const under = at && !anchor ? linkNear(scheme, at) : undefined;
    apply({ type: "insertNode", node });
    const [best] = anchor ? scheme.proposeLinks(source, sink) : [];
    if (best?.weight) apply(...linkChanges(scheme, proposedLink(source, sink, best)));
    else if (under) apply(...splitChanges(scheme, under, node.id));
  });
  edit(changes);
  select({ nodes: [node.id], annotations: [] });
  if (!at || anchor) viewport.reveal(position);
  if (anchor && changes.length === 1) void editLinks(source, sink);
}

/** How well a widget can be linked with an anchor: -1 for not at all. */
function fitWith(widget: WidgetDescription, anchor: Anchor): number {
  const other = app().scheme.widgetOf(anchor.node);
  const [from, to] = anchor.as === "source" ? [other, widget] : [widget, other];
  return rankChannels(from?.outputs ?? [], to?.inputs ?? [], () => true)[0]?.weight ?? -1;
}

/** Offers the widgets, or with an anchor those that fit it, and adds the chosen one. */
export async function quickAdd(
  at: Point,
  options: { anchor?: Anchor; text?: string; strict?: boolean } = {},
) {
  const { anchor, text, strict = true } = options;
  const fits = (widget: WidgetDescription) => anchor !== undefined && fitWith(widget, anchor) >= 0;
  const widgets = offeredWidgets(app().scheme.registry).filter(
    (widget) => !anchor || !strict || fits(widget),
  );
  const widget = await choose({
    label: "Add a widget",
    at: viewport.toScreen(at),
    text,
    search: (query) =>
      searchWidgets(widgets, query).map((value) => {
        const { name: label, category: note, description: hint } = value;
        return { value, label, note, hint, icon: <WidgetIcon widget={value} size={22} /> };
      }),
  });
  if (widget) addNode(widget, { at, anchor: fits(widget) ? anchor : undefined });
}

/** Links from a node to another that the user picks from a list, which needs no pointer. */
export async function linkFrom(source: string): Promise<void> {
  const { scheme } = app();
  const others = scheme.nodes.filter(({ id }) => scheme.proposeLinks(source, id).length > 0);
  const sink = await choose({
    label: "Link to",
    at: viewport.toScreen(scheme.node(source).position),
    search: (text) =>
      others
        .filter(({ title }) => title.toLowerCase().includes(text.toLowerCase()))
        .map(({ id, title }) => ({
          value: id,
          label: title,
          icon: <WidgetIcon widget={scheme.widgetOf(id)} size={22} />,
        })),
  });
  if (sink) linkNodes(source, sink);
}

/** Puts a node's options back to their defaults. Its files, columns, code and selection stay. */
export function resetOptions(id: string): void {
  const properties = Object.entries(app().scheme.widgetOf(id)?.settings.properties ?? {});
  const unset = properties.filter(([, schema]) => isOption(schema)).map(([key]) => key);
  edit([{ type: "setSettings", id, values: {}, unset }]);
}

export function addAnnotation(type: Annotation["type"], at = viewport.freePlace()): void {
  const id = freeName(type, (name) => app().workflow.annotations.some((each) => each.id === name));
  const annotation: Annotation =
    type === "text"
      ? { type, id, text: "", position: { x: at.x - 40, y: at.y - 30 }, width: 180, height: 60 }
      : { type, id, from: { x: at.x - 40, y: at.y - 30 }, to: { x: at.x + 40, y: at.y + 30 } };
  edit([{ type: "insertAnnotation", annotation }], { joins: true });
  select({ nodes: [], annotations: [id] });
  if (type === "text") setApp({ renaming: annotationKey(id) });
}
