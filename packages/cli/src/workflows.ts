import { loadWorkflow, type Installation, type LoadedWorkflow } from "@kumquat/core/host";
import { packageOf } from "@kumquat/core/internal";
import { note } from "./terminal.js";
import { dataDirsOf } from "./usage.js";

export const isScript = (path: string): boolean => /\.(m?js|m?ts)$/i.test(path);
export const isWorkflow = (path: string): boolean => /\.(kq\.json|ows)$/i.test(path);

/** Loads a workflow, and says what did not come over and which of its add-ons are broken. */
export async function openWorkflow(
  file: string,
  installation: Installation,
  options: { dataDir?: string },
): Promise<LoadedWorkflow> {
  const loaded = await loadWorkflow(file, installation, { dataDirs: dataDirsOf(options) });
  const { scheme, report } = loaded;
  const lacking = scheme.nodes
    .filter(({ id }) => !scheme.widgetOf(id))
    .map((n) => packageOf(n.widget));
  for (const problem of installation.problems.filter((each) => lacking.includes(each.package))) {
    note(`The add-on ${problem.package} failed to load. ${problem.message}`);
  }
  if (report) note(report.summary);
  const warnings = scheme.nodes.flatMap((node) =>
    node.warnings.map((text) => `${node.title}: ${text}`),
  );
  for (const loss of report?.losses ?? warnings) note(`warning: ${loss}`);
  return loaded;
}
