import {
  counted,
  EmptyState,
  formatNumber,
  Plot,
  Section,
  SettingsForm,
  useColumns,
} from "@kumquat/ui";
import { useElementSize, useQuery, ViewLayout } from "@kumquat/ui";
import type { Gesture, LegendGroup, ViewProps, Viewport } from "@kumquat/ui";
import { useMemo, type ReactNode } from "react";
import { CutLine } from "../unsupervised/cut-line.js";
import { LookPicker } from "../unsupervised/look-picker.js";
import { useEdits } from "../unsupervised/use-edits.js";
import { descend, rootOf, topBranches } from "./branches.js";
import { Drawing, STRIP } from "./drawing.js";
import "./view.css";
import type { hierarchicalClustering, Scene } from "./widget.js";

type Props = ViewProps<typeof hierarchicalClustering>;

const [ROW_HEIGHT, MOST_SPREAD] = [17, 2000];
/** A click this many pixels beside a fork still means that fork. */
const SLACK = 5;

function branchAt({ tree }: Scene, x: number, y: number, viewport: Viewport): number {
  const reach = x + (SLACK * Math.abs(viewport.x[1] - viewport.x[0])) / viewport.width;
  return descend(tree, Math.round(y), (node) => x >= 0 && tree.heights[node] <= reach);
}

function branchesIn(scene: Scene, { kind, x, y, viewport }: Gesture): number[] {
  if (kind === "click") return [branchAt(scene, x[0], y[0], viewport)];
  const { starts, counts } = scene.tree;
  const inside = (node: number) => starts[node] >= y[0] && starts[node] + counts[node] - 1 <= y[1];
  return topBranches(scene.tree, inside).filter(inside);
}

/** Where the line is, from 0 to 100: for a number of clusters, midway between two merges. */
function cutOf({ tree }: Scene, { select, height, count }: Props["settings"]): number {
  const [root, { heights }] = [rootOf(tree), tree];
  if (select === "height") return height;
  if (select === "manual" || count === 1) return 100;
  const undone = Math.max(tree.size, root + 2 - count);
  return (50 * (heights[undone] + heights[undone - 1])) / heights[root] || 0;
}

function Dendrogram(props: Props & { scene: Scene }): ReactNode {
  const { scene, settings, setSettings, queries } = props;
  const { tree, colors, marked } = scene;
  const { edit, alert } = useEdits(settings, setSettings);
  const [ref, { width }] = useElementSize();
  const labels = useMemo(() => Array.from(scene.tree.order, (item) => scene.labels[item]), [scene]);
  const top = tree.heights[rootOf(tree)] || 1;
  // The strips lie below height 0. Labels and legend take at most 60% of the width.
  const strips = [colors, marked].filter(Boolean).length;
  const room = (top * (3 + strips * (STRIP + 2))) / Math.max(100, 0.45 * width);
  const legend: LegendGroup[] = [
    { ...colors?.legend, entries: colors?.legend.entries?.map((e) => ({ ...e, symbol: "box" })) },
    { entries: marked && [{ label: "In the subset", color: "var(--kq-text)", symbol: "box" }] },
  ];
  const clustersAt = (height: number) =>
    topBranches(tree, (node) => tree.heights[node] < (height || Number.MIN_VALUE)).length;
  const resting = (cutOf(scene, settings) / 100) * top;
  const textAt = (height: number) =>
    height === resting && settings.select === "manual"
      ? "Drag to cut"
      : counted(height === resting ? scene.clusters.length : clustersAt(height), "cluster");

  return (
    <div ref={ref} className="kq-dendrogram">
      <Plot
        label="Dendrogram"
        x={{ title: "Height", reverse: true, min: -room, max: 1.03 * top, grid: false }}
        y={{ labels, reverse: true, side: "right" }}
        margin={{ top: 28 }}
        minHeight={settings.spread ? ROW_HEIGHT * Math.min(MOST_SPREAD, tree.size) + 90 : undefined}
        legend={legend}
        zoom="y"
        brush="y"
        tooltip={({ x, y, viewport }) => {
          const node = branchAt(scene, x, y, viewport);
          if (node < tree.size) return scene.labels[node];
          const rows = [["Height", formatNumber(tree.heights[node], 4)]] as const;
          return { title: counted(tree.counts[node], scene.noun), rows };
        }}
        onSelect={(gesture) => {
          const nodes = branchesIn(scene, gesture);
          edit((before) => queries.pick({ nodes, mode: gesture.mode, before }));
        }}
        onClear={() => edit(async () => ({ select: "manual", branches: [], imported: null }))}
        toolbar={alert}
        overlay={
          <CutLine
            label="Cut height"
            value={resting}
            min={0}
            max={top}
            step={top / 1000}
            stride={10}
            text={textAt}
            onChange={(at) =>
              setSettings({ select: "height", height: Math.round((1000 * at) / top) / 10 })
            }
          />
        }
      >
        <Drawing scene={scene} />
      </Plot>
    </div>
  );
}

export default function HierarchicalClusteringView(props: Props): ReactNode {
  const { settings, setSettings, display } = props;
  const { data: scene, loading } = useQuery(props.queries.scene, undefined);
  const columns = useColumns();
  const look = (key: "label" | "color") => ({
    columns,
    automatic: display?.automatic[key],
    value: settings[key],
    onChange: (name: string | null) => setSettings({ [key]: name }),
  });
  const controls = (
    <>
      <SettingsForm only={["linkage", "select", "count", "height"]} />
      <Section title="Leaves">
        <LookPicker label="Labels" none="Numbers" {...look("label")} />
        <LookPicker
          label="Colour strip"
          types={["categorical", "numeric", "time"]}
          {...look("color")}
        />
        <SettingsForm only={["spread"]} />
      </Section>
    </>
  );
  return (
    <ViewLayout controls={controls}>
      {display && scene ? (
        <Dendrogram {...props} scene={scene} />
      ) : (
        <EmptyState busy={props.running || loading}>
          Connect Distances between two or more rows to see their tree.
        </EmptyState>
      )}
    </ViewLayout>
  );
}
