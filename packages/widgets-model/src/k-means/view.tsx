import { counted, categoryColor, EmptyState, Plot, Row, Select, SettingsForm } from "@kumquat/ui";
import { ViewLayout, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { grouped, percent } from "../unsupervised/words.js";
import "../unsupervised/parts.css";
import "./view.css";
import type { kMeans, KMeansDisplay } from "./widget.js";

const score = (value: number | undefined) => value?.toFixed(3).replace("-", "−") ?? "unknown";

function Scores({ scores, k, onPick }: KMeansDisplay & { onPick(k: number): void }): ReactNode {
  return (
    <Plot
      label="Silhouette by number of clusters"
      x={{ title: "Clusters", labels: scores.map((each) => String(each.k)) }}
      y={{ title: "Mean silhouette" }}
      items={[
        {
          type: "rects",
          rects: scores.map((each, at) => ({
            x: [at - 0.35, at + 0.35],
            y: [0, each.silhouette ?? 0],
          })),
          color: categoryColor(0),
          marked: scores.map((each) => +(each.k === k)),
          tooltip: (at) => `${scores[at].k} clusters: ${score(scores[at].silhouette)}`,
        },
      ]}
      zoom={false}
      brush="click"
      modes={false}
      onSelect={({ kind, x }) => {
        const hit = scores[Math.round(x[0])];
        if (hit && kind === "click") onPick(hit.k);
      }}
    />
  );
}

function Clusters({ clusters }: KMeansDisplay): ReactNode {
  const total = clusters.reduce((sum, { rows }) => sum + rows, 0);
  const largest = Math.max(...clusters.map(({ rows }) => rows));
  const scored = clusters[0].silhouette !== undefined;
  return (
    <div className="kq-clusters" role="region" aria-label="Clusters found" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">Cluster</th>
            <th scope="col">Rows</th>
            <th scope="col" colSpan={2}>
              Share
            </th>
            {scored && <th scope="col">Silhouette</th>}
          </tr>
        </thead>
        <tbody>
          {clusters.map(({ name, color, rows, silhouette }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>{grouped(rows)}</td>
              <td className="kq-clusters-bar">
                <div style={{ width: percent(rows / largest), background: color }} />
              </td>
              <td>{percent(rows / total)}</td>
              {scored && <td>{score(silhouette)}</td>}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export default function KMeansView(props: ViewProps<typeof kMeans>): ReactNode {
  const { display, settings, setSettings } = props;
  const ranged = settings.choose === "silhouette" && display !== undefined;
  const controls = (
    <>
      <SettingsForm only={["choose", "k"]} />
      {settings.choose === "silhouette" && (
        <Row>
          <SettingsForm only={["from", "to"]} />
        </Row>
      )}
      {ranged && (
        <Select
          label="Output"
          value={settings.picked ?? 0}
          choices={[
            { value: 0, label: `The best (${display.best} clusters)` },
            ...display.scores.map(({ k, silhouette }) => ({
              value: k,
              label: `${k} clusters: ${score(silhouette)}`,
            })),
          ]}
          onChange={(picked) => setSettings({ picked: picked || null })}
        />
      )}
      <SettingsForm only={["normalize", "initialization", "starts", "iterations", "seed"]} />
    </>
  );
  if (!display) {
    return (
      <ViewLayout controls={controls}>
        <EmptyState busy={props.running}>
          Connect data with features to see its clusters.
        </EmptyState>
      </ViewLayout>
    );
  }
  const mean = display.scores.find(({ k }) => k === display.k)?.silhouette;
  return (
    <ViewLayout controls={controls}>
      {ranged && <Scores {...display} onPick={(picked) => setSettings({ picked })} />}
      <Clusters {...display} />
      <p className="kq-fit-note">
        {counted(display.k, "cluster")} with a mean silhouette of <strong>{score(mean)}</strong>.
        Near 1 they are well apart, and near 0 they overlap.
      </p>
    </ViewLayout>
  );
}
