import { pathToFileURL } from "node:url";
import { linkProblems } from "../engine/inputs.js";
import type { WidgetDescription } from "../registry/descriptions.js";
import { channelFit } from "../scheme/channels.js";
import { placeholderReason } from "../scheme/placeholder.js";
import type { SchemeLink, SchemeNode } from "../scheme/records.js";
import type { Scheme } from "../scheme/scheme.js";
import { mapPaths } from "../settings/schema.js";
import { stableJson } from "../signals/json.js";
import { UserError } from "../widget/user-error.js";
import { bracketed, camelCase, Code, comment, literal, Names, propertyName } from "./code.js";

function widgetFor(scheme: Scheme, node: SchemeNode): WidgetDescription {
  const widget = scheme.widgetOf(node.id);
  const problem = widget
    ? linkProblems(scheme, node.id)[0]?.text
    : placeholderReason(scheme, node.id);
  if (!widget || problem) throw new UserError(`${node.title} cannot be exported. ${problem}`);
  return widget;
}

function changedSettings(node: SchemeNode, { defaults, settings }: WidgetDescription) {
  const changed = Object.entries(node.settings).filter(
    ([key, value]) =>
      settings.properties?.[key] &&
      !settings.properties[key].viewOnly &&
      stableJson(value) !== stableJson(defaults[key]),
  );
  return Object.fromEntries(changed);
}

/** Does the node look at files, whose paths start from the workflow's folder? */
function usesFolder(widget: WidgetDescription, settings: object): boolean {
  let found = Object.keys(settings).some(
    (key) => widget.settings.properties?.[key].kind === "code",
  );
  mapPaths(widget.settings, settings, (path) => ((found = true), path));
  return found;
}

/** Each text annotation goes with the node that it is nearest to. */
function notesByNode({ nodes, annotations }: Scheme): Map<string | undefined, string[]> {
  const notes = new Map<string | undefined, string[]>();
  for (const note of annotations) {
    if (note.type !== "text" || note.text.trim() === "") continue;
    const [x, y] = [note.position.x + note.width / 2, note.position.y + note.height / 2];
    const distance = ({ position }: SchemeNode) => Math.hypot(position.x - x, position.y - y);
    const id = nodes.toSorted((a, b) => distance(a) - distance(b)).at(0)?.id;
    notes.set(id, [...(notes.get(id) ?? []), ...comment(note.text)]);
  }
  return notes;
}

function importLines(widgets: ReadonlyMap<WidgetDescription, string>): string[] {
  const bySource = new Map<string, string[]>();
  for (const [{ specifier, module, exportName }, local] of widgets) {
    const source = specifier ?? pathToFileURL(module).href;
    const item = exportName === local ? local : `${propertyName(exportName)} as ${local}`;
    bySource.set(source, [...(bySource.get(source) ?? []), item]);
  }
  return [...bySource].sort().map(([source, items]) => {
    return `import ${bracketed("{", items.sort(), "}", "", source.length + 16)} from ${literal(source)};`;
  });
}

/** A workflow whose settings are of the current versions, as a script that calls its widgets. */
export function formatScript(scheme: Scheme, language: "js" | "ts"): string {
  const order = scheme
    .topologicalOrder()
    .map((node) => ({ node, widget: widgetFor(scheme, node) }));
  const names = new Names();
  const functions = new Map<WidgetDescription, string>();
  for (const { widget } of order) {
    const candidates = [widget.exportName, camelCase(widget.id), camelCase(`${widget.id} widget`)];
    if (!functions.has(widget)) functions.set(widget, names.claim(...candidates));
  }
  const variables = new Map<string, string>();
  const notes = notesByNode(scheme);
  const [body, results]: string[][] = [[], []];
  let needsFolder = false;

  function argument(link: SchemeLink, input: WidgetDescription["inputs"][number]): unknown {
    const { title } = scheme.node(link.source);
    const source = scheme.widgetOf(link.source);
    const output = source?.outputs.find(({ id }) => id === link.output);
    const name = variables.get(`${link.source}.${link.output}`);
    // The call checks the type of such a value, which the compiler cannot know.
    const cast = language === "ts" ? `${name} as never` : `/** @type {never} */ (${name})`;
    const value = new Code(output && channelFit(output, input) === "maybe" ? cast : `${name}`);
    return input.multiple && !input.ignoresTitles && title !== source?.name
      ? { title, value }
      : value;
  }

  for (const { node, widget } of order) {
    const inputs = widget.inputs.flatMap((input) => {
      const links = scheme.inputLinks(node.id).filter((l) => l.enabled && l.input === input.id);
      const values = links.map((link) => argument(link, input));
      return values.length > 0 ? [[input.id, input.multiple ? values : values[0]]] : [];
    });
    const settings = changedSettings(node, widget);
    const args: unknown[] = [Object.fromEntries(inputs), settings];
    if (usesFolder(widget, settings)) needsFolder = args.push(new Code("here")) > 0;
    while (args.length > 0 && literal(args.at(-1)) === "{}") args.pop();

    const linked = scheme.outputLinks(node.id).filter(({ enabled }) => enabled);
    const isFinal = linked.length === 0;
    const used = widget.outputs.filter(({ id }, index) =>
      isFinal ? index < 2 : linked.some(({ output }) => output === id),
    );
    const own = node.title !== widget.name && used.length === 1 ? [camelCase(node.title)] : [];
    const bindings = used.map(({ id }) => {
      const plain = isFinal && node.title === widget.name ? [camelCase(id)] : [];
      const name = names.claim(...own, ...plain, camelCase(id) && camelCase(`${node.title} ${id}`));
      variables.set(`${node.id}.${id}`, name);
      return name === id ? name : `${propertyName(id)}: ${name}`;
    });

    const target = bindings.length > 0 ? `const ${bracketed("{", bindings, "}", "", 30)} = ` : "";
    const call = `${target}await ${functions.get(widget)}`;
    const remarks = [
      ...(notes.get(node.id) ?? []),
      ...node.warnings.flatMap((w) => comment(`Note: ${w}`)),
    ];
    const list = bracketed(
      "(",
      args.map((each) => literal(each, "  ")),
      ")",
      "",
      call.length + 1,
    );
    if (remarks.length > 0 && body.length > 0) body.push("");
    body.push(...remarks, `${call}${list};`);
    if (isFinal && used.length > 0) {
      const shown = used.map(({ id }) => variables.get(`${node.id}.${id}`)).join(" ?? ");
      results.push(`console.log(${literal(`${node.title}:`)});`, `console.log(${shown});`);
    }
  }

  const heading = [scheme.title, scheme.description].filter(Boolean).join("\n\n");
  const sections = [
    [...(heading ? comment(heading) : []), ...(notes.get(undefined) ?? [])],
    functions.size > 0 ? importLines(functions) : ["export {};"],
    needsFolder ? [`const here = { baseDir: new URL(".", import.meta.url) };`] : [],
    body,
    results,
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}
