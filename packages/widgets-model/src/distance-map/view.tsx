import { EmptyState, Plot, Section, SettingsForm, useColumns, useQuery } from "@kumquat/ui";
import { ViewLayout, type GestureMode, type Range, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { LookPicker } from "../unsupervised/look-picker.js";
import { KeepSelection, NOTHING, useEdits } from "../unsupervised/use-edits.js";
import type { distanceMap } from "./widget.js";

type Props = ViewProps<typeof distanceMap>;

function Matrix(props: Props & { labels: readonly string[]; largest: number }): ReactNode {
  const { settings, queries, labels, largest } = props;
  const { edit, alert } = useEdits(settings, props.setSettings);
  const [low, high] = [settings.low, settings.high].sort((a, b) => a - b);
  const range: Range = [(largest * low) / 100, (largest * high) / 100];
  const ramp = { palette: settings.palette, range };
  const pick = (spans: Range[], mode: GestureMode) =>
    edit((before) => queries.pick({ spans, mode, before }));

  async function tooltip(at: { x: number; y: number }) {
    const [row, column] = [Math.round(at.y), Math.round(at.x)];
    const distance = await queries.cell({ row, column });
    const rows = [
      ["From", labels[row]],
      ["To", labels[column]],
    ] as const;
    return distance === undefined ? undefined : { title: `Distance ${distance}`, rows };
  }
  return (
    <Plot
      label="Distance map"
      x={{ labels }}
      y={{ labels, reverse: true }}
      items={[
        {
          type: "raster",
          draw: (viewport) => queries.raster({ viewport, ramp }),
          version: ramp,
          crisp: true,
        },
      ]}
      legend={[{ title: "Distance", ramp }]}
      tooltip={tooltip}
      onSelect={({ x, y, mode }) => pick([x, y], mode)}
      onClear={() => edit(async () => NOTHING)}
      toolbar={
        <>
          <KeepSelection settings={settings} onKeep={() => pick([], "add")} />
          {alert}
        </>
      }
    />
  );
}

export default function DistanceMapView(props: Props): ReactNode {
  const { settings, setSettings, display } = props;
  const { data: labels, loading } = useQuery(props.queries.labels, undefined);
  const controls = (
    <>
      <SettingsForm only={["order"]} />
      <LookPicker
        label="Labels"
        none="Numbers"
        columns={useColumns()}
        automatic={display?.automatic}
        value={settings.label}
        onChange={(label) => setSettings({ label })}
      />
      <Section title="Colours">
        <SettingsForm only={["palette", "low", "high"]} />
      </Section>
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {display && labels ? (
        <Matrix {...props} labels={labels} largest={display.largest} />
      ) : (
        <EmptyState busy={props.running || loading}>
          Connect Distances to see them as a map.
        </EmptyState>
      )}
    </ViewLayout>
  );
}
