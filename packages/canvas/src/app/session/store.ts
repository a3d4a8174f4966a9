import { EMPTY_WORKFLOW, INITIAL_STATUS, type LiveStatus } from "@kumquat/core/internal/browser";
import { Scheme, WidgetRegistry } from "@kumquat/core/scheme";
import type { SchemeNode, WindowPlace, Workflow } from "@kumquat/core/scheme";
import { useSyncExternalStore } from "react";
import { create } from "zustand";
import { DEFAULT_PREFERENCES } from "../../protocol/events.js";
import type { Catalog, DocumentInfo, Preferences, Snapshot } from "../../protocol/events.js";

export interface AppState {
  /** Absent until the server has first answered. */
  readonly mode?: Snapshot["mode"];
  readonly connection: "connecting" | "open" | "lost";
  readonly catalog: Catalog;
  readonly document: DocumentInfo;
  /** For looking things up. It changes in place, and `workflow` is its current content. */
  readonly scheme: Scheme;
  readonly workflow: Workflow;
  readonly statuses: ReadonlyMap<string, LiveStatus>;
  readonly paused: boolean;
  readonly preferences: Preferences;
  /** What npm has printed during the current installation. */
  readonly npmOutput: string;
  /** The keys of the chosen nodes, annotations and links. See `selection.ts`. */
  readonly selection: ReadonlySet<string>;
  /** The node or annotation whose text is being edited. */
  readonly renaming?: string;
  /** The rearmost first. */
  readonly windows: readonly WindowPlace[];
}

export const useApp = create<AppState>(() => ({
  connection: "connecting",
  catalog: { categories: [], widgets: [], addons: [], problems: [] },
  document: { id: "", baseDir: "", startedIn: "", dirty: false, canUndo: false, canRedo: false },
  scheme: new Scheme(new WidgetRegistry()),
  workflow: EMPTY_WORKFLOW,
  statuses: new Map(),
  paused: false,
  preferences: DEFAULT_PREFERENCES,
  npmOutput: "",
  selection: new Set(),
  windows: [],
}));

export const { getState: app, setState: setApp } = useApp;

export const statusOf = ({ statuses }: AppState, id: string): LiveStatus =>
  statuses.get(id) ?? INITIAL_STATUS;

export const useStatus = (id: string): LiveStatus => useApp((state) => statusOf(state, id));

/** Undefined for the moment between a node's removal and that of its component. */
export const useNode = (id: string): SchemeNode | undefined =>
  useApp(({ scheme }) => (scheme.hasNode(id) ? scheme.node(id) : undefined));

export const useWidget = (id: string): Catalog["widgets"][number] | undefined =>
  useApp(({ scheme }) => (scheme.hasNode(id) ? scheme.widgetOf(id) : undefined));

export const fileNameOf = (path: string): string => path.replace(/^.*[/\\]/, "");

export function nameOfDocument({ mode, workflow, document }: AppState): string {
  if (mode === "preview") return workflow.nodes[0].title;
  return workflow.title || fileNameOf(document.path ?? "Untitled").replace(/\.kq\.json$/i, "");
}

const darkSystem = matchMedia("(prefers-color-scheme: dark)");
function watchSystem(listener: () => void): () => void {
  darkSystem.addEventListener("change", listener);
  return () => darkSystem.removeEventListener("change", listener);
}

export function useTheme(): "light" | "dark" {
  const chosen = useApp(({ preferences }) => preferences.theme);
  const dark = useSyncExternalStore(watchSystem, () => darkSystem.matches);
  return chosen === "system" ? (dark ? "dark" : "light") : chosen;
}
