import { useMemo, type ComponentType, type ReactNode } from "react";
import { Button } from "../controls/button.js";
import { ViewLayout } from "../controls/layout.js";
import { SettingsForm } from "../form/settings-form.js";
import { HostContext, type ViewHost } from "./host.js";
import type { ViewProps } from "./props.js";

function DefaultView({ widget, status, services }: ViewHost): ReactNode {
  const { display } = status;
  const actions = Object.entries(widget.actions);
  const bare = Object.keys(widget.settings.properties ?? {}).length + actions.length === 0;
  return (
    <ViewLayout
      controls={
        <>
          {bare && <p className="kq-hint">{widget.description} It has no settings.</p>}
          <SettingsForm />
          {actions.map(([id, label]) => (
            <Button key={id} onClick={() => services.act(id)}>
              {label}
            </Button>
          ))}
          {(typeof display === "string" || typeof display === "number") && (
            <p className="kq-display" role="status">
              {display}
            </p>
          )}
        </>
      }
    />
  );
}

/** Renders a widget's own view, or the form that stands in for one. */
export function WidgetView(props: { host: ViewHost; view?: ComponentType<ViewProps> }): ReactNode {
  const { host, view: View } = props;
  const { services, status } = host;
  const queries = useMemo(() => {
    const made = new Map<string | symbol, (args: unknown) => Promise<unknown>>();
    const get = (_target: object, name: string | symbol) => {
      if (!made.has(name)) made.set(name, (args) => services.query(String(name), args));
      return made.get(name);
    };
    return new Proxy({}, { get });
  }, [services]);
  return (
    <HostContext value={host}>
      {View ? (
        <View
          settings={host.settings}
          setSettings={services.setSettings as ViewProps["setSettings"]}
          display={status.display}
          queries={queries}
          act={services.act}
          ready={status.revision !== undefined}
          running={status.state === "running"}
        />
      ) : (
        <DefaultView {...host} />
      )}
    </HostContext>
  );
}
