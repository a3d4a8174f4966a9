import {
  Button,
  ColumnPicker,
  RadioGroup,
  SettingsForm,
  useColumns,
  ViewLayout,
} from "@kumquat/ui";
import type { ViewProps } from "@kumquat/ui";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { choicesOf, EntryButtons } from "../editors/entries.js";
import type { mergeData } from "./widget.js";

type Pair = { left: string; right: string };

const WAYS = {
  auto: "Automatically",
  columns: "By equal values in columns",
  position: "By position: first with first, and so on",
  identity: "By identity: both tables hold rows of one source",
};

export default function MergeDataView({
  settings,
  setSettings,
  display,
}: ViewProps<typeof mergeData>): ReactNode {
  const { on } = settings;
  const [left, right] = [useColumns("data"), useColumns("extra")];
  const pairs = typeof on === "string" ? [] : on;
  const setPairs = (changed: Pair[]) => setSettings({ on: changed });
  const inExtra = new Set(right?.map(({ name }) => name));
  function suggestion(): Pair {
    const shared = left?.find(
      ({ name }) => inExtra.has(name) && !pairs.some((pair) => pair.left === name),
    );
    return { left: shared?.name ?? "", right: shared?.name ?? "" };
  }
  const firstPairs = () =>
    typeof display?.guess === "object" ? [...display.guess] : [suggestion()];

  return (
    <ViewLayout>
      <div className="kq-editor">
        <RadioGroup
          label="Match rows"
          hint={left && right ? undefined : "Connect Data and Extra Data to merge them."}
          value={typeof on === "string" ? on : "columns"}
          choices={choicesOf(WAYS)}
          onChange={(way) => setSettings({ on: way === "columns" ? firstPairs() : way })}
        />
        {typeof on !== "string" && (
          <div className="kq-entry">
            {pairs.map((pair, index) => (
              <div key={index} className="kq-row" style={{ alignItems: "flex-end" }}>
                <ColumnPicker
                  label={index === 0 ? "Column of the data" : `Column ${index + 1} of the data`}
                  hideLabel={index > 0}
                  input="data"
                  none="Choose…"
                  value={pair.left}
                  onChange={(name) =>
                    setPairs(
                      pairs.with(index, {
                        left: name,
                        right: inExtra.has(name) ? name : pair.right,
                      }),
                    )
                  }
                />
                <ColumnPicker
                  label={
                    index === 0
                      ? "Column of the extra data"
                      : `Column ${index + 1} of the extra data`
                  }
                  hideLabel={index > 0}
                  input="extra"
                  none="Choose…"
                  value={pair.right}
                  onChange={(name) => setPairs(pairs.with(index, { ...pair, right: name }))}
                />
                <EntryButtons
                  name={`pair ${index + 1}`}
                  list={pairs}
                  index={index}
                  onChange={setPairs}
                  removable={pairs.length > 1}
                />
              </div>
            ))}
            <div>
              <Button onClick={() => setPairs([...pairs, suggestion()])}>
                <Plus /> Add columns
              </Button>
            </div>
          </div>
        )}
        <SettingsForm only={["keep", "repeats"]} />
      </div>
    </ViewLayout>
  );
}
