import { Button, Checkbox, DataGrid, EmptyState, SettingsForm, ViewLayout } from "@kumquat/ui";
import type { ViewProps } from "@kumquat/ui";
import type { CSSProperties, ReactNode } from "react";
import { ClassPicker, ScoresGrid } from "../evaluation/scores-grid.js";
import "./view.css";
import type { predictions } from "./widget.js";

export default function PredictionsView(props: ViewProps<typeof predictions>): ReactNode {
  const { settings, setSettings, display, queries } = props;
  const scoring = display?.scoring;
  const isNumeric = scoring?.classes.length === 0;
  const selection = display?.imported ?? settings.selection;
  const select = (rows: typeof selection) => setSettings({ selection: rows, importedRows: [] });
  const controls = (
    <>
      <SettingsForm only={[isNumeric ? "errors" : "probabilities"]} />
      {scoring && !isNumeric && (
        <Checkbox
          label="Add errors"
          hint="1 − the probability of the true class."
          value={settings.errors !== "none"}
          onChange={(on) => setSettings({ errors: on ? "difference" : "none" })}
        />
      )}
      <ClassPicker
        classes={scoring?.classes ?? []}
        value={settings.targetClass}
        onChange={(targetClass) => setSettings({ targetClass })}
      />
      <Button disabled={Object.keys(selection).length === 0} onClick={() => select({})}>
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
          selection={selection}
          onSelect={select}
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
