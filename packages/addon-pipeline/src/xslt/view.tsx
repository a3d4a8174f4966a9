import { xml } from "@codemirror/lang-xml";
import { EmptyState, Section, SettingsForm, TextInput, ViewLayout } from "@kumquat/ui";
import type { ViewProps } from "@kumquat/ui";
import { useRef, type ReactNode } from "react";
import { CodeEditor, type EditorHandle } from "../controls/code-editor.js";
import { FilePicker, PairsInput, TimeLimit } from "../controls/fields.js";
import { Pane, RunButton } from "../controls/panes.js";
import type { xslt } from "./widget.js";

const LANGUAGE = xml();
const EXAMPLE = `<!-- Write a stylesheet, and press Ctrl+Enter. For example: -->
<xsl:stylesheet version="1.0"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="/">
    <html><p><xsl:value-of select="."/></p></html>
  </xsl:template>
</xsl:stylesheet>`;

export default function XsltView(props: ViewProps<typeof xslt>): ReactNode {
  const { settings, setSettings, display, act } = props;
  const editor = useRef<EditorHandle>(null);
  const external = settings.path || settings.file;
  function run(): void {
    editor.current?.commit();
    act("transform");
  }
  const controls = (
    <>
      <RunButton label="Transform" disabled={!settings.enabled} onRun={run} />
      <SettingsForm only={["enabled"]} />
      <FilePicker
        label="File to transform"
        none="The only XML file"
        value={settings.source}
        onChange={(source) => setSettings({ source })}
      />
      <TextInput
        label="Name of the result"
        placeholder={display?.name ?? "Automatic"}
        value={settings.result}
        onChange={(result) => setSettings({ result })}
        waitForEnter
      />
      <Section title="External stylesheet">
        <FilePicker
          label="Stylesheet in the bundle"
          none="None"
          value={settings.file}
          disabled={settings.path !== ""}
          onChange={(file) => setSettings({ file })}
        />
        <SettingsForm only={["path"]} />
      </Section>
      <div className="kq-pipeline-short">
        <PairsInput
          label="Parameters"
          value={settings.parameters}
          onChange={(parameters) => setSettings({ parameters })}
        />
      </div>
      <TimeLimit value={settings.timeout} onChange={(timeout) => setSettings({ timeout })} />
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {external ? (
        <EmptyState>The stylesheet is {external}. Clear that choice to write one here.</EmptyState>
      ) : (
        <CodeEditor
          ref={editor}
          label="Stylesheet"
          language={LANGUAGE}
          value={settings.stylesheet}
          placeholder={EXAMPLE}
          waitForEnter={(stylesheet) => setSettings({ stylesheet })}
          onRun={run}
        />
      )}
      <Pane title={display?.name ?? "Result"}>
        {display?.messages.map((text, index) => (
          <p key={index} className="kq-hint">
            xsl:message: {text}
          </p>
        ))}
        {display?.start ?? (
          <p className="kq-hint">
            {props.ready ? "The result shows here." : "Connect a bundle that has an XML file."}
          </p>
        )}
      </Pane>
    </ViewLayout>
  );
}
