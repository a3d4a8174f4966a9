import { EmptyState, SettingsForm, ViewLayout, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { ClassPicker, ScoresGrid } from "../evaluation/scores-grid.js";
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
        <ScoresGrid rows={display.rows} measures={display.measures} />
      ) : (
        <EmptyState>Connect data that has a target, and one or more learners.</EmptyState>
      )}
    </ViewLayout>
  );
}
