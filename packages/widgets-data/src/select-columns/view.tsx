import { Button, Checkbox, EmptyState, useColumns, ViewLayout, type ViewProps } from "@kumquat/ui";
import { ArrowDown, ArrowUp } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useColumnFilter } from "../editors/column-chooser.js";
import { PickList } from "../editors/pick-list.js";
import { arrange, fits, moved, PLACES, type Place } from "./arrange.js";
import type { selectColumns } from "./widget.js";
import "./view.css";

const BOXES: [Place, title: string, empty: string][] = [
  ["ignored", "Ignored", "Drag columns here to leave them out."],
  ["features", "Features", "Drag the columns to learn from here."],
  ["targets", "Target", "Drag the column to predict here."],
  ["metas", "Metas", "Drag columns here to carry them along."],
];

const NO_CHOICES = { features: [], targets: [], metas: [], ignored: [], ignoreOthers: false };

export default function SelectColumnsView({
  settings,
  setSettings,
}: ViewProps<typeof selectColumns>): ReactNode {
  const columns = useColumns();
  const [selection, setSelection] = useState<readonly string[]>([]);
  const { field, filter, filtering } = useColumnFilter();
  if (!columns) return <EmptyState>Connect data to choose its columns.</EmptyState>;

  const types = new Map(columns.map(({ name, type }) => [name, type]));
  const lists = arrange(columns, settings);
  const shown = (place: Place) =>
    filter(lists[place].map((name) => ({ name, type: types.get(name) })));
  // What the filter hides is not moved.
  const selected = new Set(selection);
  const from = PLACES.find((place) => shown(place).some(({ name }) => selected.has(name)));
  const picked = from
    ? shown(from)
        .map(({ name }) => name)
        .filter((name) => selected.has(name))
    : [];
  const movable = (to: Place) => picked.filter((name) => fits(types.get(name), to));
  const move = (to: Place, position?: { before: string | undefined }) =>
    movable(to).length > 0 && setSettings(moved(columns, settings, movable(to), to, position));

  const own = from ? lists[from] : [];
  const [top, bottom] = [own.indexOf(picked[0]), own.indexOf(picked[picked.length - 1])];
  const absent = PLACES.flatMap((place) => settings[place]).filter((name) => !types.has(name));
  const present = (place: Place) => [place, settings[place].filter((name) => types.has(name))];

  return (
    <ViewLayout>
      <div className="kq-editor-bar">
        {field}
        <div className="kq-row">
          <Button
            aria-label="Move up"
            disabled={top < 1}
            onClick={() => from && move(from, { before: own[top - 1] })}
          >
            <ArrowUp />
          </Button>
          <Button
            aria-label="Move down"
            disabled={bottom === own.length - 1}
            onClick={() => from && move(from, { before: own[bottom + 2] })}
          >
            <ArrowDown />
          </Button>
        </div>
      </div>
      <div className="kq-editor kq-roles">
        {BOXES.map(([place, title, empty]) => (
          <div key={place} className={`kq-role kq-role-${place}`}>
            <div className="kq-row">
              <h3 className="kq-entry-title">
                {title}{" "}
                <span className="kq-hint">{lists[place].length.toLocaleString("en-US")}</span>
              </h3>
              <Button
                aria-label={`Move here: ${title}`}
                disabled={from === place || movable(place).length === 0}
                onClick={() => move(place)}
              >
                Move here
              </Button>
            </div>
            <PickList
              label={title}
              items={shown(place)}
              picked={picked}
              onPick={setSelection}
              onDrop={(before) =>
                move(place, before === undefined && from !== place ? undefined : { before })
              }
              empty={filtering ? "No column has that in its name." : empty}
            />
          </div>
        ))}
      </div>
      <div className="kq-editor-bar">
        <Checkbox
          label="Ignore new columns"
          value={settings.ignoreOthers}
          // Listing every column first keeps those that are here now where they are.
          onChange={(ignoreOthers) => setSettings({ ...lists, ignoreOthers })}
        />
        <Button onClick={() => setSettings(NO_CHOICES)}>Reset</Button>
        {absent.length > 0 && (
          <Button onClick={() => setSettings(Object.fromEntries(PLACES.map(present)))}>
            Forget missing columns
          </Button>
        )}
      </div>
    </ViewLayout>
  );
}
