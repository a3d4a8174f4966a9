// The entry point of the thread in which discovery imports add-ons.
import { parentPort, workerData } from "node:worker_threads";
import { isImplementation } from "../extensions/implementation.js";
import { describeWidget } from "../registry/describe.js";
import type { WidgetDescription } from "../registry/descriptions.js";
import { isWidget } from "../widget/define.js";
import { messageOf } from "../widget/user-error.js";
import type { Findings, ProbeRequest } from "./probe.js";
import { importAddonModule, type Resolution } from "./resolution.js";

const load = (path: string) => importAddonModule(path, workerData as Resolution);

async function probe({ origin, entries }: ProbeRequest): Promise<Findings> {
  const exported = await load(origin.module);
  // A script imports a widget from the package itself where it can, or else from its own module.
  const [root] = entries.filter(([name]) => name === origin.package);
  const fromRoot = root && (await load(root[1]).catch(() => undefined));
  const own = entries.find(([, path]) => path === origin.module)?.[0];

  const widgets = new Map<unknown, WidgetDescription>();
  const problems: string[] = [];
  for (const [exportName, value] of Object.entries(exported)) {
    if (!isWidget(value) || (widgets.has(value) && exportName === "default")) continue;
    const specifier = fromRoot?.[exportName] === value ? origin.package : own;
    try {
      widgets.set(value, describeWidget(value, { ...origin, exportName, specifier }));
    } catch (error) {
      problems.push(`The widget "${value.definition.id}" cannot be described: ${messageOf(error)}`);
    }
  }
  const values = Object.values(exported);
  const kinds = [...new Set(values.filter(isImplementation).map(({ kind }) => kind))];
  const hasType = values.some((value) => typeof (value as { is?: unknown })?.is === "function");
  if (widgets.size + kinds.length + problems.length === 0 && !hasType) {
    problems.push("It exports no widget. Export what defineWidget returns.");
  }
  return { widgets: [...widgets.values()], kinds, problems };
}

parentPort?.on("message", async (request: ProbeRequest) => {
  const findings = await probe(request).catch((error: unknown) => {
    return { widgets: [], kinds: [], problems: [`It threw on import: ${messageOf(error)}`] };
  });
  parentPort?.postMessage(findings);
});
