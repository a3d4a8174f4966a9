import { findChannel, mapPaths, storedPath, typesOf } from "@kumquat/core/internal";
import type { Scheme, SchemeNode } from "@kumquat/core/scheme";
import type { Json } from "@kumquat/core";
import { resolve } from "node:path";
import { UsageError } from "../usage.js";
import type { WantedOutput } from "./outputs.js";

const quoted = (names: readonly string[]) => names.map((name) => `"${name}"`).join(", ") || "none";

/** Splits NODE.NAME=VALUE. A title may itself hold dots and equals signs, so each split is tried. */
function split(scheme: Scheme, flag: string, text: string) {
  const matching = (name: (node: SchemeNode) => string) =>
    scheme.nodes.filter(
      (node) =>
        text.startsWith(`${name(node)}.`) && /^[^.=]+=/.test(text.slice(name(node).length + 1)),
    );
  const byId = matching(({ id }) => id);
  const [node, other] = byId.length > 0 ? byId : matching(({ title }) => title);
  if (!node) {
    const form = `${flag} takes NODE.${flag === "--set" ? "SETTING=VALUE" : "OUTPUT=FILE"}`;
    throw new UsageError(
      `${form}, but got "${text}". The nodes are ${quoted(scheme.nodes.map(({ id }) => id))}.`,
    );
  }
  if (other) {
    throw new UsageError(
      `Several nodes have the title "${node.title}". Use an id: "${node.id}" or "${other.id}".`,
    );
  }
  const [name, value] = text
    .slice((byId.length > 0 ? node.id : node.title).length + 1)
    .split(/=(.*)/s);
  return { node, widget: scheme.widgetOf(node.id), name, value };
}

/** Applies one `--set`. Paths on the command line start from the current folder. */
export function applySetting(scheme: Scheme, text: string, baseDir: string): void {
  const { node, widget, name, value } = split(scheme, "--set", text);
  if (!widget) return;
  const properties = widget.settings.properties ?? {};
  if (!Object.hasOwn(properties, name)) {
    throw new UsageError(
      `${node.title} has no setting "${name}". It has ${quoted(Object.keys(properties))}.`,
    );
  }
  const schema = properties[name];
  const types = typesOf(schema).filter((type) => type !== "null");
  let parsed: Json = value;
  try {
    if (types.length === 0 || types.some((type) => type !== "string"))
      parsed = JSON.parse(value) as Json;
  } catch {
    if (!types.includes("string"))
      throw new UsageError(`The setting "${name}" takes JSON, which ${value} is not.`);
  }
  const rebased = mapPaths(schema, parsed, (path) => storedPath(baseDir, resolve(path)));
  scheme.setSettings(node.id, { [name]: rebased });
}

/** Reads one `--out`. */
export function parseOutput(scheme: Scheme, text: string): WantedOutput {
  const { node, widget, name, value } = split(scheme, "--out", text);
  const output = widget ? findChannel(widget.outputs, name)?.id : name;
  if (!output) {
    const ids = widget?.outputs.map(({ id }) => id) ?? [];
    throw new UsageError(`${node.title} has no output "${name}". It has ${quoted(ids)}.`);
  }
  if (value === "") throw new UsageError(`--out ${text} names no file.`);
  return { node: node.id, output, path: value };
}
