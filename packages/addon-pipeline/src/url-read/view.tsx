import { EmptyState, Row, Section, Select, SettingsForm, TextInput } from "@kumquat/ui";
import { ViewLayout, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { CheckedInput, LimitInput, PairsInput } from "../controls/fields.js";
import { Caption, FileList, RunButton } from "../controls/panes.js";
import { addressProblem, VARIABLE_NAME } from "./address.js";
import "./view.css";
import type { urlRead } from "./widget.js";

type Props = ViewProps<typeof urlRead>;

const METHODS = [
  { value: "GET", label: "GET" },
  { value: "form", label: "POST, as a form" },
  { value: "json", label: "POST, as JSON" },
] as const;

function Request({ settings, setSettings, act }: Props): ReactNode {
  return (
    <div className="kq-url-bar">
      <CheckedInput
        label="URL"
        placeholder="https://"
        value={settings.url}
        check={(text) => (text === "" ? undefined : addressProblem(text))}
        onChange={(url) => setSettings({ url })}
      >
        <RunButton label="Fetch" onRun={() => act("fetch")} />
      </CheckedInput>
      <Select
        label="Method"
        choices={METHODS}
        value={settings.method === "GET" ? "GET" : settings.body}
        onChange={(body) =>
          setSettings(body === "GET" ? { method: body } : { method: "POST", body })
        }
      />
      <PairsInput
        label="Parameters"
        value={settings.parameters}
        onChange={(parameters) => setSettings({ parameters })}
      />
    </div>
  );
}

function Controls({ settings, setSettings }: Props): ReactNode {
  return (
    <>
      <Section title="Sign in">
        <CheckedInput
          label="User name"
          value={settings.user}
          check={(text) => (text.includes(":") ? "A user name has no colon." : undefined)}
          onChange={(user) => setSettings({ user })}
        />
        <CheckedInput
          label="Password variable"
          placeholder="Such as API_PASSWORD"
          hint="The environment variable that holds the password."
          value={settings.passwordVariable}
          check={(text) =>
            VARIABLE_NAME.test(text) ? undefined : "Give a name in capitals, not the password."
          }
          onChange={(passwordVariable) => setSettings({ passwordVariable })}
        />
      </Section>
      <Section title="Reply">
        <Row>
          <LimitInput
            label="Time limit, s"
            value={settings.timeout}
            min={0.1}
            max={86_400}
            onChange={(timeout) => setSettings({ timeout })}
          />
          <LimitInput
            label="Size limit, MB"
            value={settings.sizeLimit}
            min={0.001}
            max={2000}
            onChange={(sizeLimit) => setSettings({ sizeLimit })}
          />
        </Row>
        <TextInput
          label="File name"
          placeholder="As the server names it"
          value={settings.name}
          onChange={(name) => setSettings({ name })}
          waitForEnter
        />
        <SettingsForm only={["redirects", "unzip"]} />
      </Section>
    </>
  );
}

export default function UrlReadView(props: Props): ReactNode {
  const { settings, display, running } = props;
  const waiting = running ? "Waiting for the reply…" : "There is no reply. Fetch tries again.";
  return (
    <ViewLayout controls={<Controls {...props} />}>
      <Request {...props} />
      {display ? (
        <>
          <Caption>
            {[display.status, display.type, display.url].filter(Boolean).join(" · ")}
          </Caption>
          <FileList files={display.files} />
        </>
      ) : (
        <EmptyState>{settings.url === "" ? "Type a URL, and press Enter." : waiting}</EmptyState>
      )}
    </ViewLayout>
  );
}
