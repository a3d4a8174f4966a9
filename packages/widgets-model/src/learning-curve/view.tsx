import { EmptyState, Plot, ResultGrid, Row, Select, SettingsForm, Tabs } from "@kumquat/ui";
import { ViewLayout, type PlotItem, type ResultColumn, type ViewProps } from "@kumquat/ui";
import type { Measure } from "@kumquat/learn";
import type { ReactNode } from "react";
import { ModelList } from "../evaluation/model-list.js";
import { formatScore } from "../evaluation/scores-grid.js";
import type { Curve, learningCurve } from "./widget.js";

type Props = ViewProps<typeof learningCurve>;

interface Shown {
  readonly curves: readonly Curve[];
  readonly score: Measure;
}

const TABS = [
  { value: "graph", label: "Graph" },
  { value: "table", label: "Table" },
] as const;

const percent = (share: number) => `${+(100 * share).toFixed(1)}%`;

function Graph({ curves, score, settings }: Shown & Pick<Props, "settings">): ReactNode {
  const { lines, pointSize: size, grid } = settings;
  const items = curves.flatMap(({ name, color, points }): PlotItem[] => {
    const x = points.map(({ share }) => share);
    const y = points.map(({ scores }) => scores[score] ?? NaN);
    const tooltip = (index: number) => ({
      title: name,
      rows: [
        [score, formatScore(y[index])],
        ["Training rows", `${Math.round(points[index].rows)} (${percent(x[index])})`],
      ] as const,
    });
    const line: PlotItem[] = lines ? [{ type: "curve", x, y, color, width: 2 }] : [];
    return [...line, { type: "points", name, x, y, color, size, opacity: 1, tooltip }];
  });
  return (
    <Plot
      label="Learning curve"
      x={{ title: "Share of the training rows", min: 0, format: percent, grid }}
      y={{ title: score, grid }}
      items={items}
    />
  );
}

function Numbers({ curves, score }: Shown): ReactNode {
  const steps = curves[0].points.map((_, step) => step);
  const shareAt = (step: number) => curves[0].points[step].share;
  const rowsAt = (step: number) => curves.map(({ points }) => points[step].rows).find(Boolean);
  const columns: ResultColumn<number>[] = [
    { name: "Share", value: shareAt, text: (step) => percent(shareAt(step)) },
    { name: "Rows", value: (step) => Math.round(rowsAt(step) ?? NaN) },
    ...curves.map(({ name, points }) => ({
      name,
      value: (step: number) => points[step].scores[score] ?? null,
      text: (step: number) => formatScore(points[step].scores[score]),
    })),
  ];
  return <ResultGrid label={`${score} by training rows`} rows={steps} columns={columns} />;
}

export default function LearningCurveView({ settings, setSettings, display }: Props): ReactNode {
  const { curves: all = [], measures = [] } = display ?? {};
  const usual = measures.includes("CA") ? "CA" : "RMSE";
  const score = measures.find((each) => each === settings.score) ?? usual;
  const curves = all.filter(({ name, points }) => points[0] && !settings.hidden.includes(name));
  const controls = (
    <>
      <ModelList
        label="Learners"
        models={all}
        hidden={settings.hidden}
        onChange={(hidden) => setSettings({ hidden })}
      />
      {display && (
        <Select
          label="Score"
          value={settings.score || usual}
          choices={measures.map((value) => ({ value, label: value }))}
          hint={
            settings.score && settings.score !== score ? `Showing ${score} instead.` : undefined
          }
          onChange={(chosen) => setSettings({ score: chosen })}
        />
      )}
      <Row>
        <SettingsForm only={["folds", "steps", "seed"]} />
      </Row>
      <SettingsForm only={["pointSize", "lines", "grid"]} />
    </>
  );
  let content = <Numbers {...{ curves, score }} />;
  if (!display) {
    content = <EmptyState>Connect data that has a target, and one or more learners.</EmptyState>;
  } else if (curves.length === 0) {
    const waiting = all.every(({ points }) => points.length === 0);
    const text = waiting ? "No learner has a curve yet." : "Tick a learner to see its curve.";
    content = <EmptyState>{text}</EmptyState>;
  } else if (settings.tab === "graph") content = <Graph {...{ curves, score, settings }} />;
  return (
    <ViewLayout controls={controls}>
      <Tabs label="View" tabs={TABS} value={settings.tab} onChange={(tab) => setSettings({ tab })}>
        {content}
      </Tabs>
    </ViewLayout>
  );
}
