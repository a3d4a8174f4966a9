import { EmptyState, SettingsForm, ViewLayout, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { ClassPicker, ScoresGrid } from "../evaluation/scores-grid.js";
import "./view.css";
import type { testAndScore } from "./widget.js";

export default function TestAndScoreView(props: ViewProps<typeof testAndScore>): ReactNode {
  const { settings, setSettings, display } = props;
  const controls = (
    <>
      <SettingsForm />
      <ClassPicker
        classes={display?.classes ?? []}
        value={settings.targetClass}
        onChange={(targetClass) => setSettings({ targetClass })}
      />
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {display ? (
        <>
          <ScoresGrid rows={display.rows} measures={display.measures} />
          <p className="kq-hint kq-scores-note">
            {display.classes.length > 0
              ? "Higher is better, except for LogLoss. CA is the share of correct predictions."
              : "Lower is better, except for R2. RMSE and MAE are in the target's units."}
          </p>
        </>
      ) : (
        <EmptyState>Connect data that has a target, and one or more learners.</EmptyState>
      )}
    </ViewLayout>
  );
}
