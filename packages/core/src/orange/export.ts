import type { ChannelDescription } from "../registry/descriptions.js";
import { packageOf } from "../scheme/placeholder.js";
import type { Annotation, SchemeNode } from "../scheme/records.js";
import type { Scheme } from "../scheme/scheme.js";
import { SCALE } from "./parse.js";
import { element } from "./xml.js";

/** Orange ignores attributes that it does not know, so our own data travels in one. */
const own = (data: object) =>
  JSON.stringify(data).replace(/[\uFFFE\uFFFF]/g, (c) => `\\u${c.charCodeAt(0).toString(16)}`);

const tuple = (...numbers: number[]) =>
  `(${numbers.map((n) => (n / SCALE).toFixed(3).replace(/0{1,2}$/, "")).join(", ")})`;

function nodeElement(scheme: Scheme, node: SchemeNode, index: number): string[] {
  const { orange, widget: _widget, ...rest } = node;
  const widget = scheme.widgetOf(node.id);
  const defaults = widget?.settingsVersion === node.settingsVersion ? widget.defaults : {};
  const orangeName = widget?.replaces?.find((name) => !packageOf(name));
  const attributes = orange?.attributes ?? {
    name: widget?.name ?? node.title,
    qualified_name: orangeName ?? node.widget,
    project_name: orangeName?.startsWith("Orange.") ? "Orange3" : "",
    version: "",
  };
  const kumquat = own(orange ? rest : { ...node, settings: { ...defaults, ...node.settings } });
  const position = tuple(node.position.x, node.position.y);
  return element("node", { id: index, ...attributes, title: node.title, position, kumquat });
}

function annotationElement(annotation: Annotation, id: number): string[] {
  const kumquat = own(annotation);
  if (annotation.type === "arrow") {
    const { from, to, color: fill = "#C1272D" } = annotation;
    return element("arrow", {
      id,
      start: tuple(from.x, from.y),
      end: tuple(to.x, to.y),
      fill,
      kumquat,
    });
  }
  const { position, width, height, fontSize = 14, text } = annotation;
  const rect = tuple(position.x, position.y, width, height);
  const font = { "font-family": "Helvetica", "font-size": Math.round(fontSize) };
  return element("text", { id, type: "text/plain", rect, ...font, kumquat }, text);
}

/** The text of an `.ows` file. Orange opens it with its own default settings. */
export function formatOrange(scheme: Scheme): string {
  const { title, description, nodes, links, annotations, windowGroups, addons } = scheme.workflow;
  const indices = new Map(nodes.map(({ id }, index) => [id, index]));
  const nameOf = (channels: readonly ChannelDescription[] | undefined, id: string) => {
    const channel = channels?.find((each) => each.id === id);
    return channel?.replaces[0] ?? channel?.name ?? id;
  };
  const linkElements = links.flatMap(({ source, output, sink, input, enabled }, id) =>
    element("link", {
      id,
      source_node_id: indices.get(source),
      sink_node_id: indices.get(sink),
      source_channel: nameOf(scheme.widgetOf(source)?.outputs, output),
      sink_channel: nameOf(scheme.widgetOf(sink)?.inputs, input),
      enabled,
      kumquat: own({ output, input }),
    }),
  );
  const properties = nodes.flatMap(({ orange }, index) => {
    const { format, text } = orange?.properties ?? {};
    return text === undefined ? [] : element("properties", { node_id: index, format }, text);
  });
  const root = element(
    "scheme",
    {
      version: "2.0",
      title,
      description,
      kumquat: own({ title, description, windowGroups, addons }),
    },
    [
      ...element(
        "nodes",
        {},
        nodes.flatMap((node, index) => nodeElement(scheme, node, index)),
      ),
      ...element("links", {}, linkElements),
      ...element("annotations", {}, annotations.flatMap(annotationElement)),
      ...element("thumbnail", {}),
      ...element("node_properties", {}, properties),
    ],
  );
  return ["<?xml version='1.0' encoding='utf-8'?>", ...root, ""].join("\n");
}
