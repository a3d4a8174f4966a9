import { Button, DataGrid, EmptyState, SettingsForm, ViewLayout } from "@kumquat/ui";
import type { ViewProps } from "@kumquat/ui";
import type { CSSProperties, ReactNode } from "react";
import { ClassPicker, ScoresGrid } from "../evaluation/scores-grid.js";
import "./view.css";
import type { predictions } from "./widget.js";

export default function PredictionsView(props: ViewProps<typeof predictions>): ReactNode {
  const { settings, setSettings, display, queries } = props;
  const scoring = display?.scoring;
  const controls = (
    <>
      <SettingsForm />
      <ClassPicker
        classes={scoring?.classes ?? []}
        value={settings.targetClass}
        onChange={(targetClass) => setSettings({ targetClass })}
      />
      <Button
        disabled={Object.keys(settings.selection).length === 0}
        onClick={() => setSettings({ selection: {} })}
      >
        Clear selection
      </Button>
      {display && !scoring && (
        <p className="kq-hint">To see scores, connect data that has the true values too.</p>
      )}
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {display ? (
        <DataGrid
          label="Predictions"
          query={queries.page}
          selection={settings.selection}
          onSelect={(selection) => setSettings({ selection })}
        />
      ) : (
        <EmptyState>Connect data, and one or more models to apply to it.</EmptyState>
      )}
      {scoring && (
        <div
          className="kq-prediction-scores"
          style={{ "--rows": scoring.rows.length } as CSSProperties}
        >
          <ScoresGrid rows={scoring.rows} measures={scoring.measures} />
        </div>
      )}
    </ViewLayout>
  );
}
