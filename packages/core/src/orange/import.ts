import type { Installation } from "../discovery/installation.js";
import type { Executor } from "../engine/jobs.js";
import { WorkerPool } from "../pool/pool.js";
import type { WidgetRegistry } from "../registry/registry.js";
import { findChannel } from "../scheme/channels.js";
import { linkId, type OrangeOrigin, type SchemeNode, type Workflow } from "../scheme/records.js";
import { Scheme } from "../scheme/scheme.js";
import { isPlainObject } from "../signals/json.js";
import { messageOf, UserError } from "../widget/user-error.js";
import type { Conversion } from "./convert.js";
import { readLiteral } from "./literal.js";
import { readPickle } from "./pickle.js";

/** What came over from an Orange workflow, and what did not. */
export interface ImportReport {
  /** One sentence. */
  readonly summary: string;
  /** Each placeholder, and each setting or link that could not be honoured. */
  readonly losses: readonly string[];
}

interface Places {
  readonly baseDir: string;
  readonly dataDirs?: readonly string[];
}

function readProperties({ properties }: OrangeOrigin): Record<string, unknown> {
  if (!properties) return {};
  const { format, text } = properties;
  const readers: Record<string, () => unknown> = {
    literal: () => readLiteral(text),
    json: () => JSON.parse(text),
    pickle: () => readPickle(Buffer.from(text, "base64")),
  };
  if (!Object.hasOwn(readers, format)) throw new UserError(`their format "${format}" is unknown`);
  const settings = readers[format]();
  if (!isPlainObject(settings)) throw new UserError("they are not a dictionary");
  return settings;
}

/** A Python Script cannot run here, but its code is the user's work and should be in sight. */
function withCode(node: SchemeNode, origin: OrangeOrigin): SchemeNode {
  if (!node.widget.endsWith(".OWPythonScript")) return node;
  try {
    const { scriptText, scriptLibrary, libraryListSource, currentScriptIndex } =
      readProperties(origin);
    const library = (scriptLibrary ?? libraryListSource ?? []) as { script?: unknown }[];
    const code = scriptText ?? library[Number(currentScriptIndex ?? 0)]?.script;
    return typeof code === "string" ? { ...node, settings: { code } } : node;
  } catch {
    return node;
  }
}

async function adoptNode(
  node: SchemeNode,
  registry: WidgetRegistry,
  pool: Executor,
  places: Places,
) {
  const { orange, ...rest } = node;
  const widget = registry.resolve(node.widget);
  if (!orange || !widget) return orange ? withCode(node, orange) : node;
  const { module, exportName, qualifiedName, settingsVersion } = widget;
  let conversion: Conversion;
  try {
    const source = { name: node.widget, settings: readProperties(orange), dataDirs: [], ...places };
    const job = { kind: "orange", widget: { module, exportName }, source } as const;
    conversion = await pool.submit<Conversion>(job, [], { signal: AbortSignal.timeout(60_000) });
  } catch (error) {
    const cause = messageOf(error).replace(/\.$/, "");
    conversion = {
      settings: {},
      warnings: [`Orange's settings cannot be read (${cause}), so it has the defaults.`],
    };
  }
  return { ...rest, widget: qualifiedName, settingsVersion, ...conversion };
}

/** Gives links our channels. One that cannot work here is kept, disabled, with a warning. */
function adoptLinks(scheme: Scheme, before: Workflow): void {
  const adopted = new Set(
    before.nodes.filter((n) => n.orange && scheme.widgetOf(n.id)).map((n) => n.id),
  );
  const seen = new Set<string>();
  for (const old of before.links) {
    const output =
      findChannel(scheme.widgetOf(old.source)?.outputs ?? [], old.output)?.id ?? old.output;
    const input = findChannel(scheme.widgetOf(old.sink)?.inputs ?? [], old.input)?.id ?? old.input;
    const link = { ...old, output, input };
    // Two of Orange's channels may be one of ours.
    if (seen.has(linkId(link))) continue;
    seen.add(linkId(link));
    scheme.apply({ type: "insertLink", link });
    try {
      if (link.enabled && (adopted.has(link.source) || adopted.has(link.sink)))
        scheme.checkChannels(link);
    } catch (error) {
      const warning = `The link from ${scheme.node(link.source).title} is disabled: ${messageOf(error)}`;
      const warnings = [...scheme.node(link.sink).warnings, warning];
      scheme.apply(
        { type: "enableLink", link, enabled: false },
        { type: "updateNode", id: link.sink, fields: { warnings } },
      );
    }
  }
}

/** Replaces each of Orange's nodes by the installed widget that stands in for it, if there is one. */
export async function adoptOrangeNodes(
  workflow: Workflow,
  installation: Installation,
  places: Places,
) {
  const { registry, setup } = installation;
  const pool = new WorkerPool(setup);
  const nodes: SchemeNode[] = [];
  try {
    for (const node of workflow.nodes) nodes.push(await adoptNode(node, registry, pool, places));
  } finally {
    await pool.close();
  }
  const scheme = new Scheme(registry, { ...workflow, nodes, links: [] });
  adoptLinks(scheme, workflow);
  return scheme;
}

export function reportOn(scheme: Scheme): ImportReport {
  const { nodes, links, annotations } = scheme;
  const absent = nodes.filter(({ id }) => !scheme.widgetOf(id));
  const count = (items: readonly unknown[], noun: string) =>
    `${items.length} ${noun}${items.length === 1 ? "" : "s"}`;
  return {
    summary:
      `${nodes.length - absent.length} of ${count(nodes, "widget")} came over, ` +
      `with ${count(links, "link")} and ${count(annotations, "annotation")}.`,
    losses: [
      ...absent.map(
        ({ title, widget }) => `${title}: no installed widget stands in for ${widget}.`,
      ),
      ...nodes.flatMap(({ title, warnings }) => warnings.map((text) => `${title}: ${text}`)),
    ],
  };
}
