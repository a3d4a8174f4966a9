import { Section, SettingsForm, ViewLayout, type ViewProps } from "@kumquat/ui";
import { Fragment, useRef, type ReactNode } from "react";
import { CodeEditor, type EditorHandle } from "../controls/code-editor.js";
import { TimeLimit } from "../controls/fields.js";
import { Caption, RunButton } from "../controls/panes.js";
import { ScriptConsole } from "./console.js";
import { scriptLanguage } from "./language.js";
import "./view.css";
import type { script } from "./widget.js";

const EXAMPLE = `// Write JavaScript or TypeScript, and press Ctrl+Enter. For example:
outputs.data = input.slice(0, 10);`;

const AT_HAND = {
  input: "the first input",
  inputs: "all of them, in order",
  outputs: ".data, .value, .bundle, .variables, .distances",
  ctx: "messages, progress, paths",
  Table: "also Variable and Bundle",
};

export default function ScriptView(props: ViewProps<typeof script>): ReactNode {
  const { settings, setSettings, display, act } = props;
  const editor = useRef<EditorHandle>(null);
  const external = settings.path !== "";
  function run(): void {
    editor.current?.commit();
    act("run");
  }
  const controls = (
    <>
      <RunButton label="Run" disabled={!settings.enabled} onRun={run} />
      <SettingsForm only={["enabled", "path"]} />
      <TimeLimit value={settings.timeout} onChange={(timeout) => setSettings({ timeout })} />
      <Section title="At hand">
        <dl className="kq-script-names">
          {Object.entries(AT_HAND).map(([name, meaning]) => (
            <Fragment key={name}>
              <dt>{name}</dt>
              <dd>{meaning}</dd>
            </Fragment>
          ))}
        </dl>
      </Section>
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {external && (
        <Caption>{settings.path}, as it last ran. Clear the path to write here.</Caption>
      )}
      <CodeEditor
        key={String(external)}
        ref={editor}
        label="Code"
        language={scriptLanguage}
        value={external ? (display?.code ?? "") : settings.code}
        placeholder={external ? "" : EXAMPLE}
        failure={display?.entries.find(({ level }) => level === "failure")}
        waitForEnter={external ? undefined : (code) => setSettings({ code })}
        onRun={run}
      />
      <ScriptConsole printed={display} onLine={(line) => editor.current?.goTo(line)} />
    </ViewLayout>
  );
}
