import { messageOf, packageOf } from "@kumquat/core/internal/browser";
import type { SchemeNode } from "@kumquat/core/scheme";
import { Button, EmptyState, type ViewProps } from "@kumquat/ui";
import { useAnswer, WidgetView, type ViewHost } from "@kumquat/ui/internal";
import { Component, memo, useMemo, type ComponentType, type ReactNode } from "react";
import type { Catalog } from "../../protocol/events.js";
import { showAddons } from "../dialogs/addons.js";
import { useNode, useStatus, useTheme, useWidget } from "../session/store.js";
import { servicesFor } from "./services.js";

type Widget = Catalog["widgets"][number];
type ViewModule = { default?: ComponentType<ViewProps> };

const styles = new Map<string, { link: HTMLLinkElement; loaded: Promise<unknown> }>();

/** A widget's style sheet replaces that of its previous build. */
function loadStyle({ qualifiedName, style }: Widget): Promise<unknown> | undefined {
  const old = styles.get(qualifiedName);
  if (old?.link.getAttribute("href") === style) return old?.loaded;
  old?.link.remove();
  styles.delete(qualifiedName);
  if (!style) return undefined;
  const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href: style });
  const loaded = new Promise((resolve) => (link.onload = link.onerror = resolve));
  styles.set(qualifiedName, { link: document.head.appendChild(link), loaded });
  return loaded;
}

async function loadView(widget: Widget): Promise<ViewModule> {
  const url = new URL(widget.view as string, document.baseURI).href;
  const [module] = await Promise.all([
    import(/* @vite-ignore */ url) as Promise<ViewModule>,
    loadStyle(widget),
  ]);
  if (!module.default) throw new Error("Its module has no default export.");
  return module;
}

/** Keeps a view's fault inside its window. New settings, as after Undo, get a new try. */
class Boundary extends Component<
  { settings: object; children: ReactNode },
  { error?: string; tried?: object }
> {
  override state: { error?: string; tried?: object } = {};

  static getDerivedStateFromError = (error: unknown) => ({ error: messageOf(error) });

  static getDerivedStateFromProps = (
    { settings }: { settings: object },
    { tried }: { tried?: object },
  ) => (settings === tried ? null : { error: undefined, tried: settings });

  override render(): ReactNode {
    if (this.state.error === undefined) return this.props.children;
    return (
      <EmptyState>
        <p role="alert">This view failed: {this.state.error}</p>
        <Button onClick={() => this.setState({ error: undefined })}>Try again</Button>
      </EmptyState>
    );
  }
}

function LiveView({ node, widget }: { node: SchemeNode; widget: Widget }): ReactNode {
  const [status, theme] = [useStatus(node.id), useTheme()];
  const { data: module, error, loading } = useAnswer(widget.view, () => loadView(widget));
  const services = useMemo(() => servicesFor(node.id), [node.id]);
  const settings = useMemo(
    () => ({ ...widget.defaults, ...node.settings }),
    [widget, node.settings],
  );
  const { title } = node;
  const host = useMemo<ViewHost>(
    () => ({ widget, title, status, settings, theme, services }),
    [widget, title, status, settings, theme, services],
  );
  if (error)
    return (
      <EmptyState>
        The view could not be loaded: {error} Rebuild or reinstall {widget.package}.
      </EmptyState>
    );
  // Old settings are about to be migrated, and the view may not understand them.
  if (loading || node.settingsVersion < widget.settingsVersion) return <div aria-busy />;
  return (
    <Boundary key={widget.view} settings={settings}>
      <WidgetView host={host} view={module?.default} />
    </Boundary>
  );
}

function Placeholder({ node: { widget, settings, orange } }: { node: SchemeNode }): ReactNode {
  const addon = !orange && packageOf(widget);
  const { code } = settings;
  const shown =
    typeof code === "string"
      ? code
      : Object.keys(settings).length > 0 && JSON.stringify(settings, undefined, 2);
  return (
    <div className="app-placeholder">
      {addon && <Button onClick={() => showAddons(addon)}>Install {addon}…</Button>}
      {shown && <h3>{shown === code ? "Its code, which is not run" : "Its settings"}</h3>}
      {shown && (
        <pre className="app-code" tabIndex={0}>
          {shown}
        </pre>
      )}
    </div>
  );
}

export const WindowBody = memo(function WindowBody({ id }: { id: string }): ReactNode {
  const [node, widget] = [useNode(id), useWidget(id)];
  return (
    <div className="app-window-body">
      {node && (widget ? <LiveView node={node} widget={widget} /> : <Placeholder node={node} />)}
    </div>
  );
});
