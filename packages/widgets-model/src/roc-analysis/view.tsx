import { EmptyState, Plot, SettingsForm, ViewLayout } from "@kumquat/ui";
import type { CurveItem, PlotItem, ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { ModelList } from "../evaluation/model-list.js";
import { ClassPicker, formatScore } from "../evaluation/scores-grid.js";
import type { RocPoint } from "./shapes.js";
import type { rocAnalysis, RocModel } from "./widget.js";

type Props = ViewProps<typeof rocAnalysis>;
type Settings = Props["settings"];

const MUTED = "var(--kq-text-muted)";
const RATE = { min: -0.02, max: 1.02, step: 0.2 };

function line(points: readonly RocPoint[], style: Partial<CurveItem>): CurveItem {
  return { type: "curve", x: points.map(({ x }) => x), y: points.map(({ y }) => y), ...style };
}

function dots({ name, color }: RocModel, points: readonly RocPoint[], size: number): PlotItem {
  const tooltip = (index: number) => {
    const { x, y, threshold = NaN } = points[index];
    const rows = [
      ["Threshold", Number.isFinite(threshold) ? formatScore(threshold) : "none passes"],
      ["True positive rate", formatScore(y)],
      ["False positive rate", formatScore(x)],
    ] as const;
    return { title: name, rows };
  };
  const [x, y] = [points.map((point) => point.x), points.map((point) => point.y)];
  return { type: "points", x, y, color, size, opacity: 1, tooltip };
}

function itemsOf(model: RocModel, settings: Settings): PlotItem[] {
  const { name, color, merged, folds } = model;
  if (folds && settings.curves === "mean") return [line(folds.mean, { name, color, width: 2 })];
  if (folds && settings.curves === "folds") {
    return folds.each.map((points, fold) =>
      line(points, { name: fold === 0 ? name : undefined, color, opacity: 0.7 }),
    );
  }
  return [
    line(merged.points, { name, color, width: 2 }),
    dots(model, merged.points, 2),
    ...(settings.showHull ? [line(merged.hull, { color, dashed: true, width: 1 })] : []),
    ...(settings.showThreshold ? [dots(model, [merged.halfway], 10)] : []),
  ];
}

/** The point with the lowest expected cost, and the line of all that would cost the same. */
function leastCostly(models: readonly RocModel[], settings: Settings, share: number) {
  const prior = settings.prior === null ? share : settings.prior / 100;
  const slope = (settings.falsePositiveCost * (1 - prior)) / (settings.falseNegativeCost * prior);
  const best = models
    .flatMap((model) => model.merged.hull.map((at) => ({ model, at, height: at.y - slope * at.x })))
    .reduce((a, b) => (b.height > a.height ? b : a));
  const { model, at, height } = best;
  const end = Math.min(1, (1 - height) / slope);
  const ends = [0, end].map((x) => ({ x, y: height + slope * x }));
  const items: PlotItem[] = [
    line(ends, { name: "Least cost", color: "var(--kq-text)", width: 1 }),
    { ...dots(model, [at], 12), shape: "diamond" } as PlotItem,
  ];
  const text = Number.isFinite(at.threshold)
    ? `Least costly: ${model.name} with a threshold of ${formatScore(at.threshold)}.`
    : "Least costly: never predicting this class.";
  return { items, text };
}

export default function RocAnalysisView({ settings, setSettings, display }: Props): ReactNode {
  const { models = [], classes = [], prior = 0 } = display ?? {};
  const shown = models.filter(({ name }) => !settings.hidden.includes(name));
  const merged = settings.curves === "merged";
  const best =
    merged && settings.showBest && shown.length > 0
      ? leastCostly(shown, settings, prior)
      : undefined;
  const areaOf = (model: RocModel) => ((!merged && model.folds) || model.merged).area;
  const controls = (
    <>
      <ClassPicker
        classes={classes}
        none={settings.targetClass || !display ? "Automatic" : `Automatic (${display.targetClass})`}
        value={settings.targetClass}
        onChange={(targetClass) => setSettings({ targetClass })}
      />
      <ModelList
        label="Models and their AUC"
        models={models.map((model) => ({ ...model, note: formatScore(areaOf(model)) }))}
        hidden={settings.hidden}
        onChange={(hidden) => setSettings({ hidden })}
      />
      <SettingsForm only={["curves", "showThreshold", "showHull", "showBest"]} />
      {best && <p className="kq-hint">{best.text}</p>}
      <SettingsForm only={["falsePositiveCost", "falseNegativeCost", "prior"]} />
      {!merged && shown.some(({ folds }) => !folds) && (
        <p className="kq-hint">No fold has both this class and another, so they are merged.</p>
      )}
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {models.length > 0 ? (
        <Plot
          label="ROC curves"
          title={`${display?.target}: ${display?.targetClass} against the rest`}
          x={{ title: "False positive rate (1 − specificity)", ...RATE }}
          y={{ title: "True positive rate (sensitivity)", ...RATE }}
          items={[
            { type: "curve", x: [0, 1], y: [0, 1], color: MUTED, dashed: true, width: 1 },
            ...shown.flatMap((model) => itemsOf(model, settings)),
            ...(best?.items ?? []),
          ]}
        />
      ) : (
        <EmptyState>
          {display
            ? "Choose a class that some of the tested rows have, but not all."
            : "Connect the Evaluation Results of Test and Score or Predictions."}
        </EmptyState>
      )}
    </ViewLayout>
  );
}
