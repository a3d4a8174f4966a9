import type { Operator } from "@kumquat/table";
import { Button, Checkbox, EmptyState, Select, useColumns, ViewLayout } from "@kumquat/ui";
import { SettingsForm, type ColumnInfo, type ViewProps } from "@kumquat/ui";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { choicesOf, compact, EntryButtons } from "../editors/entries.js";
import { arity, GROUPS, isComplete, OPERATORS, valuesOf } from "./operators.js";
import { Values } from "./values.js";
import type { selectRows } from "./widget.js";
import "./view.css";

type Props = ViewProps<typeof selectRows>;
type Condition = Props["settings"]["conditions"][number];
type Subject = Pick<Condition, "column" | "every">;

const MOST_IN_MENU = 2000;
const MATCHES = { all: "Rows that meet all conditions", any: "Rows that meet any condition" };

/** The type of what a condition tests, and its categories. Undefined if the column is missing. */
function describe({ column, every }: Subject, columns: readonly ColumnInfo[]) {
  if (!every) return columns.find(({ name }) => name === column);
  return { type: every === "numeric" || every === "text" ? every : "any", values: [] } as const;
}

function newCondition(subject: Subject, columns: readonly ColumnInfo[]): Condition {
  const operators = OPERATORS[describe(subject, columns)?.type ?? "any"];
  return { ...subject, operator: Object.keys(operators)[0] as Operator };
}

function withOperator(condition: Condition, operator: Operator): Condition {
  const values = valuesOf(condition).filter((value) => value !== "");
  const [first = "", second = ""] = values;
  const value = { 0: undefined, 1: first, 2: [first, second], many: values }[arity(operator)];
  return compact({ ...condition, operator, value });
}

function ConditionEditor(props: {
  condition: Condition;
  number: number;
  columns: readonly ColumnInfo[] | undefined;
  onChange: (condition: Condition) => void;
  children: ReactNode;
}): ReactNode {
  const { condition, number, columns = [], onChange } = props;
  const { column = "", every, operator } = condition;
  const tested = describe(condition, columns);
  const type = tested?.type ?? (typeof valuesOf(condition)[0] === "number" ? "numeric" : "text");
  // The menu holds columns and groups, which a prefix keeps apart whatever a column is named.
  const subjects = [
    ...(tested ? [] : [{ value: `c${column}`, label: `${column} (missing)` }]),
    ...columns
      .filter(({ name }, index) => index < MOST_IN_MENU || name === column)
      .map(({ name }) => ({ value: `c${name}`, label: name })),
    ...choicesOf(GROUPS).map(({ value, label }) => ({ value: `g${value}`, label })),
  ];
  function changeSubject(key: string): void {
    const name = key.slice(1);
    const subject = key[0] === "c" ? { column: name } : { every: name as Subject["every"] };
    const alike = describe(subject, columns)?.type === type && type !== "categorical";
    const kept = compact({ ...condition, column: undefined, every: undefined, ...subject });
    onChange(alike ? kept : newCondition(subject, columns));
  }
  const option = (key: "orMissing" | "ignoreCase", label: string) => (
    <Checkbox
      label={label}
      value={condition[key] === true}
      onChange={(on) => onChange(compact({ ...condition, [key]: on || undefined }))}
    />
  );
  const lacking = props.columns && !tested;
  const idle = lacking ? "the data lacks this column" : !isComplete(condition) && "give a value";

  return (
    <div
      className={`kq-entry kq-condition ${idle ? "kq-idle" : ""}`}
      role="group"
      aria-label={`Condition ${number}`}
    >
      <div className="kq-row">
        <Select
          label={`Column ${number}`}
          hideLabel
          value={every ? `g${every}` : `c${column}`}
          choices={subjects}
          onChange={changeSubject}
        />
        <Select
          label={`Test ${number}`}
          hideLabel
          value={operator}
          choices={choicesOf<Operator>(OPERATORS[type])}
          onChange={(chosen) => onChange(withOperator(condition, chosen))}
        />
        <Values
          label={`Value ${number}`}
          condition={condition}
          column={tested ?? { type, values: [] }}
          onChange={(value) => onChange({ ...condition, value })}
        />
        {props.children}
      </div>
      <div className="kq-inline">
        {arity(operator) !== 0 && option("orMissing", "Or is missing")}
        {arity(operator) !== 0 &&
          (type === "text" || condition.ignoreCase) &&
          option("ignoreCase", "Ignore case")}
        {idle && <p className="kq-hint">Not applied: {idle}.</p>}
      </div>
    </div>
  );
}

export default function SelectRowsView({ settings, setSettings }: Props): ReactNode {
  const { conditions } = settings;
  const columns = useColumns();
  const setConditions = (changed: Condition[]) => setSettings({ conditions: changed });
  function add(all: readonly ColumnInfo[] = []): void {
    const unused = all.find(({ name }) => !conditions.some(({ column }) => column === name));
    setConditions([...conditions, newCondition({ column: (unused ?? all[0]).name }, all)]);
  }
  return (
    <ViewLayout>
      <div className="kq-editor-bar">
        <Select
          label="Rows to keep"
          hideLabel
          value={settings.match}
          choices={choicesOf(MATCHES)}
          onChange={(match) => setSettings({ match })}
        />
        <div className="kq-row">
          <Button variant="primary" disabled={!columns?.length} onClick={() => add(columns)}>
            <Plus /> Add condition
          </Button>
          <Button disabled={conditions.length === 0} onClick={() => setConditions([])}>
            Remove all
          </Button>
        </div>
      </div>
      {conditions.length === 0 ? (
        <EmptyState>
          {columns
            ? "All rows pass. Add a condition to keep only some."
            : "Connect data to filter its rows."}
        </EmptyState>
      ) : (
        <div className="kq-editor">
          {conditions.map((condition, index) => (
            <ConditionEditor
              key={index}
              {...{ condition, columns }}
              number={index + 1}
              onChange={(changed) => setConditions(conditions.with(index, changed))}
            >
              <EntryButtons
                name={`condition ${index + 1}`}
                list={conditions}
                index={index}
                onChange={setConditions}
              />
            </ConditionEditor>
          ))}
        </div>
      )}
      <div className="kq-editor-bar">
        <SettingsForm only={["removeUnused", "removeUnusedClasses"]} />
      </div>
    </ViewLayout>
  );
}
