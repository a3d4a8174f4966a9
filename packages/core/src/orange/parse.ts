import { WidgetRegistry } from "../registry/registry.js";
import { freeName, type Annotation, type SchemeNode, type Workflow } from "../scheme/records.js";
import { Scheme } from "../scheme/scheme.js";
import { messageOf, UserError } from "../widget/user-error.js";
import { workflowSchema } from "../workflow/schemas.js";
import { parseXml, type XmlElement } from "./xml.js";

/** Orange's nodes are smaller than ours, so its canvas is spread out by this much. */
export const SCALE = 1.25;

const childrenOf = (parent: XmlElement, name: string) =>
  parent.children.find((child) => child.name === name)?.children ?? [];

function numbersIn(text = ""): number[] {
  const numbers = text.replace(/[()]/g, "").split(",").map(Number);
  return numbers.map((n) => (Number.isFinite(n) ? Math.round(n * SCALE * 100) / 100 : 0));
}

function pointIn(text?: string) {
  const [x = 0, y = 0] = numbersIn(text);
  return { x, y };
}

/** What Kumquat itself added to an element when it wrote the file. */
function ownData({ attributes, name }: XmlElement): object | undefined {
  try {
    return attributes.kumquat === undefined
      ? undefined
      : (JSON.parse(attributes.kumquat) as object);
  } catch {
    throw new UserError(`The "kumquat" attribute of a <${name}> is damaged.`);
  }
}

function toAnnotation(source: XmlElement, index: number): Annotation[] {
  const { attributes, name, text } = source;
  const common = { id: `${name}-${index + 1}`, ...ownData(source) };
  if (name === "arrow") {
    const color = /^#[\da-f]{6}$/i.test(attributes.fill ?? "") ? attributes.fill : undefined;
    return [
      {
        type: "arrow",
        from: pointIn(attributes.start),
        to: pointIn(attributes.end),
        color,
        ...common,
      },
    ];
  }
  if (name !== "text") return [];
  const [x = 0, y = 0, width = 0, height = 0] = numbersIn(attributes.rect);
  const size = Number(attributes["font-size"]);
  const box = { position: { x, y }, width: Math.max(width, 20), height: Math.max(height, 20) };
  const plain = attributes.type === "text/html" ? text.replace(/<[^<>]*>/g, "") : text;
  const fontSize = size > 0 && size < 1000 ? size : undefined;
  return [{ type: "text", text: plain, ...box, fontSize, ...common }];
}

/** Reads an `.ows` file. Every node of Orange's is a placeholder, with its settings still unread. */
export function parseOrange(text: string): Workflow {
  const root = parseXml(text);
  const version = root.attributes.version ?? "2.0";
  if (root.name !== "scheme")
    throw new UserError("It is not an Orange workflow: it has no <scheme>.");
  if (!version.startsWith("2.")) {
    throw new UserError(`It is in Orange's format ${version}. Only format 2 can be read.`);
  }
  const properties = new Map(
    childrenOf(root, "node_properties").map((p) => [p.attributes.node_id, p]),
  );
  const ids = new Map<string | undefined, string>();
  const taken = new Set<string>();

  const nodes = childrenOf(root, "nodes").map((source): SchemeNode => {
    const { id: key, title, position, kumquat: _own, ...attributes } = source.attributes;
    const { name = "Unknown", qualified_name: widget } = attributes;
    const slug = (title || name)
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .replace(/^-|-$/g, "");
    const [own, stored] = [ownData(source), properties.get(key)];
    const block = stored && { format: stored.attributes.format ?? "literal", text: stored.text };
    const orange = { attributes: attributes as Record<string, string>, properties: block };
    const node = {
      id: freeName(slug || "node", (id) => taken.has(id)),
      widget: widget || name || "Unknown",
      title: title || name,
      position: pointIn(position),
      ...{ settings: {}, settingsVersion: 1, onDemand: false, warnings: [] },
      ...((own && "widget" in own ? own : { orange, ...own }) as Partial<SchemeNode>),
    };
    if (ids.has(key)) throw new UserError(`Two nodes have the id "${key}".`);
    taken.add(node.id);
    ids.set(key, node.id);
    return node;
  });

  const links = childrenOf(root, "links").map((link) => {
    const { attributes } = link;
    const end = (side: "source" | "sink") => {
      const node = ids.get(attributes[`${side}_node_id`]);
      if (node === undefined)
        throw new UserError(`The link "${attributes.id}" has no ${side} node.`);
      return [node, attributes[`${side}_channel`] || attributes[`${side}_channel_id`] || "?"];
    };
    const [[source, output], [sink, input]] = [end("source"), end("sink")];
    return {
      source,
      output,
      sink,
      input,
      enabled: attributes.enabled !== "false",
      ...ownData(link),
    };
  });

  const { title = "", description = "" } = root.attributes;
  const annotations = childrenOf(root, "annotations").flatMap(toAnnotation);
  const whole = { title, description, nodes, links, annotations, windowGroups: [], addons: {} };
  const result = workflowSchema.safeParse({ ...whole, ...ownData(root) });
  if (!result.success)
    throw new UserError(`It is damaged at ${result.error.issues[0].path.join(".")}.`);
  try {
    return new Scheme(new WidgetRegistry(), result.data).workflow;
  } catch (error) {
    throw new UserError(messageOf(error));
  }
}
