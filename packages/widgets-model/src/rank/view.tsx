import { Checkbox, EmptyState, ResultGrid, Section, Select, SettingsForm } from "@kumquat/ui";
import { TypeBadge, useQuery, ViewLayout, type ResultColumn, type ViewProps } from "@kumquat/ui";
import { useMemo, type CSSProperties, type ReactNode } from "react";
import { formatScore } from "../evaluation/scores-grid.js";
import "./view.css";
import type { rank } from "./widget.js";

type Props = ViewProps<typeof rank>;
type Ranking = NonNullable<Awaited<ReturnType<Props["queries"]["ranking"]>>>;

/** The grid's rows are indices into the features. */
function gridColumns({ features, columns }: Ranking): ResultColumn<number>[] {
  const scoreColumns = columns.map(({ name, scores }): ResultColumn<number> => {
    const most = scores.reduce((a, b) => (Number.isFinite(b) && b > a ? b : a), 0);
    const share = (row: number) => Math.min(1, Math.max(0, scores[row] / most || 0));
    return {
      name,
      value: (row) => scores[row],
      text: (row) => formatScore(scores[row]),
      render: (row) => (
        <span className="kq-rank-score" style={{ "--share": share(row) } as CSSProperties}>
          {formatScore(scores[row])}
        </span>
      ),
    };
  });
  const feature: ResultColumn<number> = {
    name: "Feature",
    value: (row) => features[row].name,
    width: 200,
    render: (row) => (
      <span className="kq-rank-feature">
        <TypeBadge type={features[row].type} /> {features[row].name}
      </span>
    ),
  };
  return [feature, ...scoreColumns];
}

export default function RankView({ settings, setSettings, display, queries }: Props): ReactNode {
  const ranking = useQuery(queries.ranking, undefined, { enabled: !!display?.rankBy }).data;
  const columns = useMemo(() => ranking && gridColumns(ranking), [ranking]);
  const rows = useMemo(() => ranking?.features.map((_, index) => index) ?? [], [ranking]);
  const key = ranking?.columns.find(({ id }) => id === display?.rankBy);
  const sort = useMemo(() => (key ? [{ column: key.name, descending: true }] : []), [key]);
  const { methods, rankBy } = settings;
  const selected = new Set(settings.select === "manual" ? settings.features : display?.selected);

  const controls = (
    <>
      {display && (
        <Section title="Scores">
          <div>
            {display.methods.map(({ id, name }) => (
              <Checkbox
                key={id}
                label={name}
                value={methods.includes(id) || rankBy === id}
                onChange={(on) =>
                  setSettings({
                    methods: on ? [...methods, id] : methods.filter((each) => each !== id),
                    rankBy: rankBy === id ? "" : rankBy,
                  })
                }
              />
            ))}
          </div>
        </Section>
      )}
      {ranking && key && (
        <Select
          label="Rank by"
          value={rankBy || key.id}
          choices={ranking.columns.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={(id) => setSettings({ rankBy: id })}
        />
      )}
      <SettingsForm only={["select", "count"]} />
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {ranking && columns && display?.rankBy ? (
        <ResultGrid
          label="Features"
          {...{ rows, columns, sort }}
          onSort={([next]) => {
            const column = ranking.columns.find(({ name }) => name === next?.column);
            if (column) setSettings({ rankBy: column.id });
          }}
          isSelected={(row) => selected.has(ranking.features[row].name)}
          onSelect={(picked) =>
            setSettings({
              select: "manual",
              features: picked.map((row) => ranking.features[row].name),
            })
          }
        />
      ) : (
        <EmptyState>
          {display ? "Tick a score to rank the features by." : "Connect data that has a target."}
        </EmptyState>
      )}
    </ViewLayout>
  );
}
