import type { Installation } from "../discovery/installation.js";
import type { Executor } from "../engine/jobs.js";
import { WorkerPool } from "../pool/pool.js";
import type { WidgetDescription } from "../registry/descriptions.js";
import type { Change, SchemeNode } from "../scheme/records.js";
import type { Scheme } from "../scheme/scheme.js";
import type { StoredSettings } from "../widget/definition.js";

/** The edit that brings a node's settings up to its widget's version. */
export async function migration(
  executor: Executor,
  node: SchemeNode,
  widget: WidgetDescription,
  signal?: AbortSignal,
): Promise<Change> {
  const job = {
    kind: "migrate",
    widget,
    settings: node.settings,
    version: node.settingsVersion,
  } as const;
  const settings = await executor.submit<StoredSettings>(job, [], { signal });
  return {
    type: "updateNode",
    id: node.id,
    fields: { settings, settingsVersion: widget.settingsVersion },
  };
}

/** Migrates every node now. An engine does it by itself, as each node comes to run. */
export async function upgradeSettings(scheme: Scheme, installation: Installation): Promise<void> {
  const pool = new WorkerPool(installation.setup);
  try {
    for (const node of scheme.nodes) {
      const widget = scheme.widgetOf(node.id);
      if (widget && node.settingsVersion < widget.settingsVersion)
        scheme.apply(await migration(pool, node, widget));
    }
  } finally {
    await pool.close();
  }
}
