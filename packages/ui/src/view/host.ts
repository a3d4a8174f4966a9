import type { SettingMeta } from "@kumquat/core";
import type { LiveStatus } from "@kumquat/core/internal/browser";
import type { WidgetDescription } from "@kumquat/core/scheme";
import { createContext, useContext } from "react";

/** What a view can ask of whatever shows it. It stays the same object for as long as the view lives. */
export interface ViewServices {
  setSettings(change: Readonly<Record<string, unknown>>): void;
  query(name: string, args: unknown): Promise<unknown>;
  /** The signal type's `shape` of the first value on an input. */
  shape(input: string): Promise<unknown>;
  act(action: string): void;
  /** Resolves to a path relative to the workflow, or to undefined if the user cancels. */
  pickPath(options: Pick<SettingMeta, "picker" | "extensions">): Promise<string | undefined>;
  /** The address of a sandboxed site whose files come from a query. */
  siteUrl(query: string): Promise<string>;
}

/** A node, as the canvas or a test presents it to a view. */
export interface ViewHost {
  readonly widget: WidgetDescription;
  readonly title: string;
  readonly status: LiveStatus;
  /** Complete, with the defaults filled in. */
  readonly settings: Readonly<Record<string, unknown>>;
  readonly theme: "light" | "dark";
  readonly services: ViewServices;
  /** Stands in for measurement where there is no layout. */
  readonly fixedSize?: { readonly width: number; readonly height: number };
}

export const HostContext = createContext<ViewHost | undefined>(undefined);

export function useHost(): ViewHost {
  const host = useContext(HostContext);
  if (!host) throw new Error("This must be rendered inside a widget's view.");
  return host;
}
