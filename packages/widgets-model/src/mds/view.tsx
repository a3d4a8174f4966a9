import { EmptyState, nearestPoint, Plot, pointsIn, Row, Section, SettingsForm } from "@kumquat/ui";
import { useColumns, useQuery, ViewLayout } from "@kumquat/ui";
import type { CurveItem, GestureMode, LegendGroup, PointsItem, ViewProps } from "@kumquat/ui";
import { useMemo, type ReactNode } from "react";
import { LookPicker } from "../unsupervised/look-picker.js";
import "../unsupervised/parts.css";
import { KeepSelection, NOTHING, useEdits } from "../unsupervised/use-edits.js";
import type { Points } from "./queries.js";
import type { mds } from "./widget.js";

type Props = ViewProps<typeof mds>;

function linksOf({ x, y, nearest }: Points): CurveItem {
  const ends = (axis: Float64Array) =>
    [...nearest].flatMap((other, row) => (other < 0 ? [] : [axis[row], axis[other], NaN]));
  const color = "var(--kq-text-muted)";
  return { type: "curve", x: ends(x), y: ends(y), color, width: 1, opacity: 0.45 };
}

function Chart({ settings, setSettings, queries, points }: Props & { points: Points }): ReactNode {
  const { pointSize, labelOnlySelected } = settings;
  const { edit, alert } = useEdits(settings, setSettings);
  const pick = (rows: Iterable<number>, mode: GestureMode) =>
    edit((before) => queries.pick({ rows: [...rows], mode, before }));
  const series = useMemo((): PointsItem => {
    const { x, y, colors, shapes, sizes, labels, selected, marked } = points;
    const named = (row: number) => !labelOnlySelected || selected[row] || marked?.[row];
    return {
      type: "points",
      ...{ x, y, selected, marked },
      color: colors,
      shape: shapes?.codes,
      size: sizes?.factors.map((factor) => factor * pointSize) ?? pointSize,
      labels: labels?.map((label, row) => (named(row) ? label : undefined)),
    };
  }, [points, pointSize, labelOnlySelected]);
  const links = useMemo(() => (settings.links ? [linksOf(points)] : []), [points, settings.links]);

  const { colors, shapes, sizes } = points;
  const entries = colors?.legend.entries?.map((entry, index) => {
    const rows = () =>
      [...colors.codes.keys()].filter((row) => colors.codes[row] === colors.listed[index]);
    return { ...entry, onPick: (mode: GestureMode) => pick(rows(), mode) };
  });
  const legend: LegendGroup[] = [
    { ...colors?.legend, entries },
    shapes?.legend ?? {},
    {
      title: sizes?.title,
      entries: sizes?.key.map(({ label, factor }) => ({ label, size: factor * pointSize })),
    },
  ];
  return (
    <Plot
      label="Map of distances"
      x={{ hidden: true, grid: false }}
      y={{ hidden: true, grid: false }}
      equalScales
      items={[...links, series]}
      legend={legend}
      tooltip={(at) => queries.tip({ row: nearestPoint(series, at, at.viewport) })}
      onSelect={(gesture) => pick(pointsIn(series, gesture), gesture.mode)}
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

export default function MdsView(props: Props): ReactNode {
  const { settings, setSettings, display } = props;
  const { data: points, loading } = useQuery(props.queries.points, undefined);
  const [ofData, ofDistances] = [useColumns("data"), useColumns("distances")];
  const look = (key: "color" | "shape" | "size" | "label") => ({
    columns: ofData ?? ofDistances,
    value: settings[key],
    onChange: (name: string | null) => setSettings({ [key]: name }),
  });
  const controls = (
    <>
      <LookPicker
        label="Colour"
        types={["categorical", "numeric", "time"]}
        automatic={display?.automatic}
        {...look("color")}
      />
      <Row>
        <LookPicker label="Shape" types={["categorical"]} {...look("shape")} />
        <LookPicker label="Size" types={["numeric", "time"]} {...look("size")} />
      </Row>
      <LookPicker label="Label" {...look("label")} />
      <SettingsForm
        only={[...(settings.label ? ["labelOnlySelected"] : []), "links", "pointSize"]}
      />
      <Section title="Layout">
        {!ofDistances && <SettingsForm only={["normalize"]} />}
        <SettingsForm only={["initialization", "seed", "iterations"]} />
      </Section>
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {display && points ? (
        <>
          <Chart {...props} points={points} />
          <p className="kq-fit-note">
            Stress <strong>{display.stress.toFixed(3)}</strong>. At 0 the map keeps every distance;
            above 0.2, read it with care.
          </p>
        </>
      ) : (
        <EmptyState busy={props.running || loading}>
          Connect Distances, or data with two or more rows, to see a map.
        </EmptyState>
      )}
    </ViewLayout>
  );
}
