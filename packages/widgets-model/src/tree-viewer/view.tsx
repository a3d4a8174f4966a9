import { counted, Button, EmptyState, Section, Select, SettingsForm, useQuery } from "@kumquat/ui";
import { ViewLayout, type GestureMode, type ViewProps } from "@kumquat/ui";
import type { ReactNode } from "react";
import { grouped } from "../unsupervised/words.js";
import { classColor } from "./card.js";
import { Drawing } from "./drawing.js";
import type { NodePath } from "./paths.js";
import type { ShownNode } from "./queries.js";
import "./view.css";
import type { treeViewer } from "./widget.js";

const MOST_IN_LEGEND = 12;

const keyOf = (path: NodePath) =>
  JSON.stringify(path.map((step) => [step.feature, step.upTo, step.above, step.categories]));
const without = (paths: NodePath[], path: NodePath) =>
  paths.filter((each) => keyOf(each) !== keyOf(path));

export default function TreeViewerView(props: ViewProps<typeof treeViewer>): ReactNode {
  const { settings, setSettings, display, queries } = props;
  const { levels, opened, closed, selection, nodeWidth, edges, zoom } = settings;
  const outline = useQuery(queries.outline, { levels, opened, closed, selection });
  const classes = display?.target.type === "categorical" ? display.target.values : [];

  function pick({ path, selected }: ShownNode, mode: GestureMode): void {
    const others = mode === "replace" ? [] : without(selection, path);
    const drops = mode === "remove" || (mode === "toggle" && selected);
    setSettings({ selection: drops ? others : [...others, path] });
  }
  function fold({ path, open }: ShownNode): void {
    const [stillOpen, stillClosed] = [without(opened, path), without(closed, path)];
    setSettings({
      opened: open ? stillOpen : [...stillOpen, path],
      closed: open ? [...stillClosed, path] : stillClosed,
    });
  }

  const controls = (
    <>
      {classes.length > 0 && (
        <Select
          label="Class shown"
          value={settings.targetClass}
          choices={[
            { value: "", label: "The most frequent" },
            ...classes.map((value) => ({ value, label: value })),
          ]}
          onChange={(targetClass) => setSettings({ targetClass })}
        />
      )}
      <SettingsForm only={["levels", "zoom", "nodeWidth", "edges"]} />
      <Button disabled={selection.length === 0} onClick={() => setSettings({ selection: [] })}>
        Clear selection
      </Button>
      {display && classes.length > 0 && classes.length <= MOST_IN_LEGEND && (
        <Section title={display.target.name}>
          <ul className="kq-tree-legend">
            {classes.map((name, index) => (
              <li key={name}>
                <i style={{ background: classColor(display, index) }} />
                {name}
              </li>
            ))}
          </ul>
        </Section>
      )}
    </>
  );
  if (!display || !outline.data) {
    const waiting = display ? "Drawing…" : "Connect the Model of a Tree that has data.";
    return (
      <ViewLayout controls={controls}>
        <EmptyState>{outline.error ?? waiting}</EmptyState>
      </ViewLayout>
    );
  }
  const { nodes, cut } = outline.data;
  const size = [
    counted(display.nodes, "node"),
    `${grouped(display.leaves)} ${display.leaves === 1 ? "leaf" : "leaves"}`,
    nodes.length < display.nodes && `${grouped(nodes.length)} shown`,
    cut && "press + on a node for more",
  ];
  return (
    <ViewLayout controls={controls}>
      <Drawing
        {...{ nodes, nodeWidth, edges, zoom }}
        summary={display}
        toolbar={<span className="kq-tree-size">{size.filter(Boolean).join(", ")}</span>}
        onPick={pick}
        onFold={fold}
      />
    </ViewLayout>
  );
}
