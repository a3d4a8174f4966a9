import type { StoredSettings } from "@kumquat/core";
import type { DiscoveryProblem, ImportReport } from "@kumquat/core/host";
import type { LiveStatus } from "@kumquat/core/internal/browser";
import type {
  CategoryDescription,
  Change,
  WidgetDescription,
  Workflow,
} from "@kumquat/core/scheme";

/** What is installed. Icons, help pages and views are URLs here. */
export interface Catalog {
  readonly categories: readonly CategoryDescription[];
  readonly widgets: readonly (WidgetDescription & { readonly style?: string })[];
  readonly addons: readonly InstalledAddon[];
  readonly problems: readonly DiscoveryProblem[];
}

export interface InstalledAddon {
  readonly name: string;
  readonly version?: string;
  readonly description?: string;
  /** Is it in the user's own folder, where the app can update and remove it? */
  readonly managed: boolean;
}

/** The state of the open workflow, apart from its content. */
export interface DocumentInfo {
  /** Changes when another workflow is opened. */
  readonly id: string;
  readonly path?: string;
  readonly baseDir: string;
  /** The folder in which the server was started. */
  readonly startedIn: string;
  readonly dirty: boolean;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  readonly report?: ImportReport;
}

export type Theme = "system" | "light" | "dark";

export interface Preferences {
  readonly theme: Theme;
  /** The tips that the user has accepted, as `<widget>#<tip>`. */
  readonly tips: readonly string[];
  readonly recent: readonly string[];
  /** The options last chosen for each widget. */
  readonly options: Readonly<Record<string, { version: number; values: StoredSettings }>>;
}

export const DEFAULT_PREFERENCES: Preferences = {
  theme: "system",
  tips: [],
  recent: [],
  options: {},
};

export interface Notice {
  readonly level: "info" | "warning" | "error";
  readonly text: string;
}

export interface Snapshot {
  readonly type: "snapshot";
  /** In a preview, the page shows the window of the only node and nothing else. */
  readonly mode: "canvas" | "preview";
  readonly catalog: Catalog;
  readonly document: DocumentInfo;
  readonly workflow: Workflow;
  readonly statuses: readonly (readonly [string, LiveStatus])[];
  readonly paused: boolean;
  readonly preferences: Preferences;
  /** The number of the last edit that each tab has made. */
  readonly edits: Readonly<Record<string, number>>;
}

/** Which edit of which tab. */
export interface Author {
  readonly tab: string;
  readonly count: number;
}

export type ServerEvent =
  | Snapshot
  | { type: "changed"; changes: readonly Change[]; author?: Author; document: DocumentInfo }
  | { type: "statuses"; statuses: readonly (readonly [string, LiveStatus])[] }
  | { type: "paused"; paused: boolean }
  | { type: "preferences"; preferences: Preferences }
  | { type: "notice"; notice: Notice }
  | { type: "npm"; text: string }
  | { type: "reply"; id: number; result?: unknown; error?: string };
