import type { Scheme } from "./scheme.js";

/** The package in a qualified name, if it is one of ours and not, say, one of Orange's. */
export function packageOf(qualifiedName: string): string | undefined {
  return /^((?:@[\w.~-]+\/)?\w[\w.~-]*)\/[^/]+$/.exec(qualifiedName)?.[1];
}

/** Why a node is a placeholder, and what to do about it. */
export function placeholderReason(scheme: Scheme, id: string): string {
  const { widget, orange } = scheme.node(id);
  const addon = packageOf(widget);
  if (orange || !addon) {
    return `No installed widget stands in for ${widget}. The node keeps its settings and links.`;
  }
  const saved = scheme.workflow.addons[addon];
  const version = typeof saved === "string" ? ` (it was saved with version ${saved})` : "";
  if (scheme.registry.hasWidget(widget)) {
    return `This node's settings are newer than the installed ${addon}. Update that add-on${version}.`;
  }
  if (scheme.registry.widgets().some((each) => each.package === addon)) {
    return `The installed ${addon} has no widget ${widget}. Check the name, or update it${version}.`;
  }
  return `The widget ${widget} is not installed. Install the add-on ${addon}${version}.`;
}
