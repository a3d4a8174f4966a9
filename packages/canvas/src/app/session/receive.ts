import { Scheme, WidgetRegistry } from "@kumquat/core/scheme";
import type { ServerEvent, Snapshot } from "../../protocol/events.js";
import { greetDocument } from "../dialogs/greeting.js";
import { toast } from "../overlays/state.js";
import { restoreWindows } from "../windows/arrangement.js";
import { replica, send, showReplica } from "./edits.js";
import { app, setApp } from "./store.js";

function takeSnapshot({ mode, catalog, document, workflow, edits, ...rest }: Snapshot): void {
  const registry = new WidgetRegistry();
  for (const category of catalog.categories) registry.registerCategory(category);
  for (const widget of catalog.widgets) registry.registerWidget(widget);
  const [isNew, wasCutOff] = [document.id !== app().document.id, app().connection !== "open"];
  if (isNew && replica.pending.length > 0) {
    toast("warning", "Another workflow was opened before your last edits reached the server.");
  }
  replica.reset(new Scheme(registry, workflow), isNew ? Infinity : (edits[replica.tab] ?? 0));
  const { scheme } = replica;
  const { paused, preferences } = rest;
  setApp({
    ...{ mode, catalog, document, paused, preferences, scheme, workflow: scheme.workflow },
    ...(isNew && { selection: new Set(), renaming: undefined }),
    connection: "open",
    statuses: new Map(rest.statuses),
  });
  if (wasCutOff) replica.pending.forEach(send);
  if (!isNew) return;
  restoreWindows();
  if (mode === "canvas") greetDocument();
}

/** Brings the page up to date with what the server says. */
export function receive(event: ServerEvent): void {
  switch (event.type) {
    case "snapshot":
      return takeSnapshot(event);
    case "changed": {
      replica.confirm(event.changes, event.author);
      const kept = [...app().statuses].filter(([id]) => replica.scheme.hasNode(id));
      showReplica();
      return setApp({ document: event.document, statuses: new Map(kept) });
    }
    case "statuses":
      return setApp({ statuses: new Map([...app().statuses, ...event.statuses]) });
    case "paused":
      return setApp({ paused: event.paused });
    case "preferences":
      return setApp({ preferences: event.preferences });
    case "notice":
      return toast(event.notice.level, event.notice.text);
    case "npm":
      return setApp({ npmOutput: (app().npmOutput + event.text).slice(-20_000) });
  }
}
