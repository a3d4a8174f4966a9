import { Button, Checkbox, PathInput, Row, ViewLayout, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import type { saveData } from "./widget.js";

export default function SaveDataView(props: ViewProps<typeof saveData>): ReactNode {
  const { settings, setSettings, display, act } = props;
  const extensions = display?.extensions;
  const isDelimited = /\.(csv|tsv|txt)(\.gz)?$/i.test(settings.path);
  const controls = (
    <>
      <PathInput
        label="File"
        picker="save"
        placeholder="results.csv"
        hint={
          extensions
            ? `The extension sets the format: ${extensions.join(" ")}. Add .gz to compress.`
            : "Connect the data to save."
        }
        extensions={extensions}
        value={settings.path}
        onChange={(path) => setSettings({ path })}
      />
      {isDelimited && (
        <>
          <Checkbox
            label="Escape formulas"
            hint="Writes =1+1 as '=1+1, so that a spreadsheet does not run it."
            value={settings.escapeFormulas}
            onChange={(escapeFormulas) => setSettings({ escapeFormulas })}
          />
          <Checkbox
            label="Add rows of types and roles"
            hint="Kumquat and Orange read them. Other programs take them for data."
            value={settings.typeRows}
            onChange={(typeRows) => setSettings({ typeRows })}
          />
        </>
      )}
      <Checkbox
        label="Save whenever the data changes"
        value={settings.autoSave}
        onChange={(autoSave) => setSettings({ autoSave })}
      />
      <Row>
        <Button
          variant="primary"
          // Leaving the field starts a run, so a button that was off during runs would miss that click.
          disabled={!settings.path || !display}
          onClick={() => act("save")}
        >
          Save
        </Button>
      </Row>
    </>
  );
  return <ViewLayout controls={controls} />;
}
