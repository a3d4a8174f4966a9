import type { ViewServices } from "@kumquat/ui/internal";
import { mayReplace, pickPath } from "../dialogs/file-picker.js";
import { attempt, call } from "../session/connection.js";
import { setSettings } from "../session/edits.js";
import { app } from "../session/store.js";
import { guardSaving } from "./save-guard.js";

async function mayWrite(path: string): Promise<boolean> {
  // The picker takes `~` for the home folder, but in a setting it is a name like any other.
  const found = await attempt("locate", { folder: ".", path: path.replace(/^~/, "./~") });
  return found !== undefined && mayReplace(found);
}

/** What the canvas does for the view of a node. */
export function servicesFor(node: string): ViewServices {
  const services: ViewServices = {
    setSettings: (change) => setSettings(node, change),
    query: (name, args) => call("query", { node, name, args }),
    shape: (input) => call("shape", { node, input }),
    act: (action) => void attempt("apply", { node, action }),
    pickPath: async (options) => (await pickPath(options))?.stored,
    siteUrl: async (query) => new URL(await call("site", { node, query }), location.href).href,
  };
  function current() {
    const { scheme } = app();
    if (!scheme.hasNode(node)) return { settings: {} };
    const widget = scheme.widgetOf(node);
    const settings = { ...widget?.defaults, ...scheme.node(node).settings };
    return { schema: widget?.settings, settings };
  }
  return { ...services, ...guardSaving(services, { current, mayWrite }) };
}
