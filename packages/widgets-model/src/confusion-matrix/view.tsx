import { Button, EmptyState, Section, Select, SettingsForm, ViewLayout } from "@kumquat/ui";
import type { ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { Matrix } from "./matrix.js";
import "./view.css";
import type { confusionMatrix } from "./widget.js";

export default function ConfusionMatrixView(props: ViewProps<typeof confusionMatrix>): ReactNode {
  const { settings, setSettings, display } = props;
  const { model, selection } = settings;
  const choose = (kind: "correct" | "misclassified", label: string) => (
    <Button aria-pressed={selection === kind} onClick={() => setSettings({ selection: kind })}>
      {label}
    </Button>
  );
  const controls = (
    <>
      {display && (
        <Select
          label="Model"
          value={typeof model === "string" && model !== "" ? model : display.model}
          choices={display.models.map((name) => ({ value: name, label: name }))}
          onChange={(name) => setSettings({ model: name })}
        />
      )}
      <SettingsForm only={["show"]} />
      <Section title="Selection">
        {choose("correct", "Select correct")}
        {choose("misclassified", "Select misclassified")}
        <Button disabled={selection.length === 0} onClick={() => setSettings({ selection: [] })}>
          Clear selection
        </Button>
      </Section>
      <SettingsForm only={["predictions", "probabilities"]} />
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {display?.confusion ? (
        <Matrix
          classes={display.classes}
          confusion={display.confusion}
          show={settings.show}
          selection={selection}
          onSelect={(cells) => setSettings({ selection: cells })}
        />
      ) : (
        <EmptyState>
          {display
            ? "The buttons on the left still select rows."
            : "Connect the Evaluation Results of Test and Score or Predictions."}
        </EmptyState>
      )}
    </ViewLayout>
  );
}
