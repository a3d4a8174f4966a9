import {
  Button,
  EmptyState,
  PathInput,
  Row,
  Select,
  ViewLayout,
  type ViewProps,
} from "@kumquat/ui";
import { RotateCw } from "lucide-react";
import type { ReactNode } from "react";
import { ColumnEditor } from "./column-editor.js";
import { GuessControls } from "./guesses.js";
import type { file } from "./widget.js";
import "./view.css";

export type Props = ViewProps<typeof file>;

const SAMPLES = [
  { value: "", label: "None" },
  { value: "iris", label: "Iris" },
  { value: "penguins", label: "Penguins" },
  { value: "cars", label: "Cars" },
  { value: "weather", label: "Seattle weather" },
] as const;

function Content(props: Props & { extensions?: readonly string[] }): ReactNode {
  const { settings, setSettings, display, running, extensions } = props;
  if (display?.problem === "not found") {
    return (
      <EmptyState>
        <div className="kq-file-locate">
          <p>This file has moved or was renamed. Its settings are kept.</p>
          <PathInput
            label="Locate this file"
            value={settings.path}
            extensions={extensions}
            onChange={(path) => setSettings({ path })}
          />
        </div>
      </EmptyState>
    );
  }
  if (!settings.path && !settings.sample)
    return <EmptyState>Choose a file, paste a URL or pick a sample.</EmptyState>;
  if (!display?.columns && !running) {
    const cure = display?.problem
      ? "Mend the file and reload, or change how it is read."
      : "Check the address, and reload.";
    return <EmptyState>Nothing was read. {cure}</EmptyState>;
  }
  return (
    <>
      {!!display?.notes?.length && (
        <ul className="kq-file-notes" aria-label="Notes" tabIndex={0}>
          {display.notes.map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
      <ColumnEditor {...props} />
    </>
  );
}

export default function FileView(props: Props): ReactNode {
  const { settings, setSettings, display, act } = props;
  const { path, sample } = settings;
  const sheets = display?.sheets ?? [];
  const sheet = settings.sheet ?? display?.guesses?.sheet ?? "";
  const extensions = display && [
    ...display.formats.flatMap((format) => format.extensions),
    ".gz",
    ".zip",
  ];
  return (
    <div className="kq-file">
      <div className="kq-file-source">
        <Row>
          <PathInput
            label="File or URL"
            value={path}
            extensions={extensions}
            onChange={(path) => setSettings({ path, sample: "" })}
          />
          <Button aria-label="Reload" disabled={!path} onClick={() => act("reload")}>
            <RotateCw size={14} aria-hidden />
          </Button>
        </Row>
        {path && (sheets.length > 0 || sheet) ? (
          <Select
            label="Sheet"
            value={sheet}
            choices={[...(sheet ? [] : [""]), ...sheets].map((name) => ({
              value: name,
              label: name || "Choose…",
            }))}
            onChange={(sheet) => setSettings({ sheet })}
          />
        ) : null}
        <Select
          label="Sample"
          value={path ? "" : sample}
          choices={SAMPLES}
          onChange={(sample) => setSettings({ sample, path: "" })}
        />
      </div>
      <ViewLayout
        controls={
          path && display?.problem !== "not found" ? <GuessControls {...props} /> : undefined
        }
      >
        <Content {...props} extensions={extensions} />
      </ViewLayout>
    </div>
  );
}
