import {
  counted,
  Button,
  EmptyState,
  formatValue,
  Section,
  Select,
  SettingsForm,
} from "@kumquat/ui";
import { ViewLayout, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { percent } from "../unsupervised/words.js";
import { Drawing } from "./drawing.js";
import { probabilitiesOf, totalScores, type Ruler } from "./scores.js";
import "./view.css";
import type { Chart, nomogram } from "./widget.js";

const MOST_CLASSES = 8;

/** A ruler with its marker at a number, or at the level of that name. */
function moved(ruler: Ruler, to: number | string | undefined): Ruler {
  if (ruler.kind === "slope") return typeof to === "number" ? { ...ruler, value: to } : ruler;
  const value = typeof to === "string" ? ruler.labels.indexOf(to) : -1;
  return value < 0 ? ruler : { ...ruler, value };
}

function Prediction({ chart, scores }: { chart: Chart; scores: number[] }): ReactNode {
  const { classes, target } = chart;
  const chances = probabilitiesOf(scores);
  const likeliest = classes
    .map((each, index) => ({ ...each, chance: chances[index] }))
    .sort((a, b) => (classes.length > MOST_CLASSES ? b.chance - a.chance : 0))
    .slice(0, MOST_CLASSES);
  return (
    <div className="kq-nomogram-prediction" role="status" aria-label="Prediction">
      {classes.length === 0 && (
        <p>
          <span>{target.name}</span> <b>{formatValue(target, scores[0])}</b>
        </p>
      )}
      {likeliest.map(({ name, color, chance }) => (
        <p key={name}>
          <span>{name}</span> <b>{percent(chance)}</b>
          <i style={{ background: color, width: percent(chance) }} />
        </p>
      ))}
    </div>
  );
}

export default function NomogramView(props: ViewProps<typeof nomogram>): ReactNode {
  const { settings, setSettings, display: chart } = props;
  const form = <SettingsForm only={["scale", "order", "count"]} />;
  if (!chart) {
    return (
      <ViewLayout controls={form}>
        <EmptyState>
          Connect the Model of a Logistic Regression, Naive Bayes or Linear Regression.
        </EmptyState>
      </ViewLayout>
    );
  }
  // Markers that were moved for another row would falsify the prediction of this one.
  const markers = settings.markersRow === chart.row ? settings.markers : [];
  const rulers = chart.rulers.map((ruler) =>
    moved(ruler, markers.find(({ feature }) => feature === ruler.name)?.value),
  );
  const move = (ruler: Ruler, value: number) =>
    setSettings({
      markersRow: chart.row,
      markers: [
        ...markers.filter(({ feature }) => feature !== ruler.name),
        { feature: ruler.name, value: ruler.kind === "levels" ? ruler.labels[value] : value },
      ],
    });
  const controls = (
    <>
      {chart.classes.length > 0 && (
        <Select
          label="Target class"
          value={settings.targetClass || chart.classes[chart.score].name}
          choices={chart.classes.map(({ name }) => ({ value: name, label: name }))}
          onChange={(targetClass) => setSettings({ targetClass })}
        />
      )}
      {form}
      <Section title="Prediction">
        <Prediction chart={chart} scores={totalScores(chart.base, rulers)} />
        <Button disabled={markers.length === 0} onClick={() => setSettings({ markers: [] })}>
          Reset markers
        </Button>
      </Section>
    </>
  );
  const rest = chart.row ? "as in the data's row" : "as unknown";
  return (
    <ViewLayout controls={controls}>
      <Drawing
        chart={chart}
        rulers={rulers}
        inPoints={settings.scale === "points"}
        toolbar={
          chart.hidden > 0 && (
            <span className="kq-nomogram-note">
              Not shown, and counted {rest}: {counted(chart.hidden, "feature")}
            </span>
          )
        }
        onMove={move}
      />
    </ViewLayout>
  );
}
