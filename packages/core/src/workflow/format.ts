import type { WidgetRegistry } from "../registry/registry.js";
import { packageOf } from "../scheme/placeholder.js";
import { freeName, type Annotation, type SchemeNode } from "../scheme/records.js";
import { Scheme } from "../scheme/scheme.js";
import { isPlainObject } from "../signals/json.js";
import { messageOf, UserError } from "../widget/user-error.js";
import { formatJson, parseJson } from "./json-text.js";
import { fileSchema } from "./schemas.js";

const FORMAT = 1;

function checkFile(text: string) {
  const data = parseJson(text.replace(/^\uFEFF/, ""));
  if (!isPlainObject(data) || data.kumquat === undefined) {
    throw new UserError(`It is not a Kumquat workflow: it lacks "kumquat": ${FORMAT}.`);
  }
  if (typeof data.kumquat === "number" && data.kumquat > FORMAT) {
    throw new UserError(
      `It is in format ${data.kumquat}, which is newer than this Kumquat's ${FORMAT}. Update Kumquat.`,
    );
  }
  const result = fileSchema.safeParse(data);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const place = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  throw new UserError(`At ${place.join("").slice(1) || "the top"}: ${message}.`);
}

/** Puts nodes that have no position in columns, each to the right of those that feed it. */
function layOut(scheme: Scheme, unplaced: ReadonlySet<string>): void {
  const taken = new Set(scheme.nodes.filter(({ id }) => !unplaced.has(id)).map(spot));
  function spot({ position }: Pick<SchemeNode, "position">): string {
    return `${position.x},${position.y}`;
  }
  for (const { id } of scheme.topologicalOrder().filter((node) => unplaced.has(node.id))) {
    const parents = [...scheme.parents(id)].map((parent) => scheme.node(parent).position);
    const position = {
      x: Math.max(-80, ...parents.map(({ x }) => x)) + 180,
      y: parents[0]?.y ?? 100,
    };
    while (taken.has(spot({ position }))) position.y += 120;
    taken.add(spot({ position }));
    scheme.apply({ type: "updateNode", id, fields: { position } });
  }
}

/** Reads the text of a `.kq.json` file. Throws a `UserError` that names the place of a fault. */
export function parseWorkflow(text: string, registry: WidgetRegistry): Scheme {
  const { kumquat: _format, $schema: _schema, ...file } = checkFile(text);
  const at = (place: string, step: () => void) => {
    try {
      step();
    } catch (error) {
      throw new UserError(`At ${place}: ${messageOf(error)}`);
    }
  };
  const scheme = new Scheme(registry, { ...file, nodes: [], links: [], annotations: [] });
  file.nodes.forEach((node, index) => {
    const title = registry.resolve(node.widget)?.name ?? node.id;
    const defaults = { title, position: { x: 0, y: 0 }, settings: {}, settingsVersion: 1 };
    const whole = { ...defaults, onDemand: false, warnings: [], ...node };
    at(`nodes[${index}]`, () => scheme.addNode(whole));
  });
  file.links.forEach(({ from, to, enabled }, index) => {
    const [[source, output], [sink, input]] = [from, to].map((end) => end.split(/\.(.*)/s));
    const link = { source, output, sink, input, enabled };
    at(`links[${index}]`, () => scheme.apply({ type: "insertLink", link }));
  });
  file.annotations.forEach((annotation, index) => {
    const taken = (id: string) =>
      [...file.annotations, ...scheme.annotations].some((a) => a.id === id);
    const id = annotation.id ?? freeName(annotation.type, taken);
    at(`annotations[${index}]`, () => scheme.addAnnotation({ ...annotation, id } as Annotation));
  });
  layOut(scheme, new Set(file.nodes.filter(({ position }) => !position).map(({ id }) => id)));
  let renamed = scheme;
  at("links", () => (renamed = new Scheme(registry, scheme.workflow)));
  return renamed;
}

/** The text of a `.kq.json` file. */
export function formatWorkflow(scheme: Scheme): string {
  const { title, description, addons, annotations, windowGroups } = scheme.workflow;
  const some = <T extends { length: number }>(items: T) => (items.length > 0 ? items : undefined);
  const versions = new Map<string, string | undefined>();
  const nodes = scheme.nodes.map((node) => {
    const widget = scheme.widgetOf(node.id);
    const addon = packageOf(node.widget);
    // A placeholder keeps the version that it needs, whatever is installed.
    if (addon && (!widget || !versions.has(addon)))
      versions.set(addon, widget?.version ?? addons[addon]);
    const defaults = widget?.settingsVersion === node.settingsVersion ? widget.defaults : {};
    return {
      id: node.id,
      widget: node.widget,
      title: node.title,
      position: { x: node.position.x, y: node.position.y },
      onDemand: node.onDemand || undefined,
      settingsVersion: node.settingsVersion,
      settings: { ...defaults, ...node.settings },
      warnings: some(node.warnings),
      orange: node.orange,
    };
  });
  const links = scheme.links.map(({ source, output, sink, input, enabled }) => {
    return { from: `${source}.${output}`, to: `${sink}.${input}`, enabled: enabled && undefined };
  });
  const groups = windowGroups.map((group) => {
    return { ...group, windows: group.windows.filter(({ node }) => scheme.hasNode(node)) };
  });
  // The schema gives each record's keys their fixed order.
  const ordered = fileSchema.parse({ kumquat: FORMAT, annotations, windowGroups: groups });
  const file = {
    kumquat: FORMAT,
    title: some(title),
    description: some(description),
    addons: Object.fromEntries([...versions].sort(([a], [b]) => (a < b ? -1 : 1))),
    nodes,
    links,
    annotations: some(ordered.annotations),
    windowGroups: some(ordered.windowGroups),
  };
  return `${formatJson(file)}\n`;
}
