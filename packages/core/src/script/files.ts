import type { Installation } from "../discovery/installation.js";
import { Scheme } from "../scheme/scheme.js";
import { rebaseChanges } from "../workflow/rebase.js";
import { upgradeSettings } from "../workflow/upgrade.js";
import { formatScript } from "./export.js";

/** How a script is written. */
export interface ScriptOptions {
  /** The default is `js`. */
  readonly language?: "js" | "ts";
  /** The workflow's folder and the script's, if they differ. */
  readonly move?: { readonly from: string; readonly to: string };
}

/** A workflow as a script that calls its widgets. Throws, naming the node, if one is a placeholder. */
export async function exportScript(
  source: Scheme,
  installation: Installation,
  { language = "js", move }: ScriptOptions = {},
): Promise<string> {
  const scheme = new Scheme(source.registry, source.workflow);
  await upgradeSettings(scheme, installation);
  if (move) scheme.apply(...rebaseChanges(scheme, move.from, move.to));
  return formatScript(scheme, language);
}
