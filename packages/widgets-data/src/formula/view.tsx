import { Button, EmptyState, Select, TextInput, useColumns, ViewLayout } from "@kumquat/ui";
import type { ViewProps } from "@kumquat/ui";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { TYPES } from "../edit-domain/words.js";
import { choicesOf, compact, EntryButtons } from "../editors/entries.js";
import { Expression } from "./expression.js";
import type { formula } from "./widget.js";
import "./view.css";

type Props = ViewProps<typeof formula>;
type Formula = Props["settings"]["formulas"][number];

const ROLES = { "": "Usual role", feature: "Feature", target: "Target", meta: "Meta" };

export default function FormulaView({ settings, setSettings, display }: Props): ReactNode {
  const { formulas } = settings;
  const columns = useColumns();
  const setFormulas = (changed: Formula[]) => setSettings({ formulas: changed });
  const namesAbove = (index: number) => [
    ...new Set([...(columns ?? []), ...formulas.slice(0, index)].map(({ name }) => name)),
  ];
  function add(): void {
    const taken = new Set(namesAbove(formulas.length));
    let number = 1;
    while (taken.has(`X${number}`)) number++;
    setFormulas([...formulas, { name: `X${number}`, expression: "" }]);
  }

  function card(entry: Formula, index: number): ReactNode {
    const number = index + 1;
    const change = (to: Partial<Formula>) =>
      setFormulas(formulas.with(index, compact({ ...entry, ...to })));
    const outcome = display?.[index]?.expression === entry.expression ? display[index] : undefined;
    const automatic =
      outcome?.type && !entry.type ? `Automatic (${outcome.type})` : "Automatic type";
    const idle = entry.name === "" || entry.expression.trim() === "";
    return (
      <div
        key={index}
        className={`kq-entry ${idle ? "kq-idle" : ""}`}
        role="group"
        aria-label={`Formula ${number}`}
      >
        <div className="kq-row">
          <TextInput
            label={`Name ${number}`}
            hideLabel
            placeholder="Name"
            value={entry.name}
            onChange={(name) => change({ name })}
          />
          <Select
            label={`Type ${number}`}
            hideLabel
            value={entry.type ?? ""}
            choices={choicesOf({ "": automatic, ...TYPES })}
            onChange={(type) => change({ type: type || undefined, values: undefined })}
          />
          <Select
            label={`Role ${number}`}
            hideLabel
            disabled={(entry.type ?? outcome?.type) === "text"}
            value={entry.role ?? ""}
            choices={choicesOf(ROLES)}
            onChange={(role) => change({ role: role || undefined })}
          />
          <EntryButtons
            name={`formula ${number}`}
            list={formulas}
            index={index}
            onChange={setFormulas}
            movable
          />
        </div>
        <Expression
          {...{ number, outcome }}
          value={entry.expression}
          columns={namesAbove(index).filter(Boolean)}
          onChange={(expression) => change({ expression })}
        />
        {(entry.type === "categorical" || entry.values) && (
          <TextInput
            label={`Categories ${number}`}
            hideLabel
            placeholder="Optional: the categories in order, with commas between"
            waitForEnter
            value={entry.values?.join(", ") ?? ""}
            onChange={(text) => {
              const values = text
                .split(",")
                .map((value) => value.trim())
                .filter(Boolean);
              change({ values: values.length > 0 ? values : undefined });
            }}
          />
        )}
      </div>
    );
  }

  return (
    <ViewLayout>
      <div className="kq-editor-bar">
        <Button variant="primary" onClick={add}>
          <Plus /> Add formula
        </Button>
        <p className="kq-hint">Each formula can use the columns of those above it.</p>
      </div>
      {formulas.length > 0 ? (
        <div className="kq-editor">{formulas.map(card)}</div>
      ) : (
        <EmptyState>
          {columns
            ? "Add a formula to compute a new column."
            : "Connect data, then add a formula to compute a new column."}
        </EmptyState>
      )}
    </ViewLayout>
  );
}
