import {
  Button,
  EmptyState,
  Select,
  SettingsForm,
  TextInput,
  useColumns,
  useQuery,
} from "@kumquat/ui";
import { ViewLayout, type ColumnInfo, type ViewProps } from "@kumquat/ui";
import { useState, type ReactNode } from "react";
import { ColumnChooser, withAbsent } from "../editors/column-chooser.js";
import { choicesOf } from "../editors/entries.js";
import type { impute } from "./widget.js";
import { METHODS, type Method } from "./words.js";

type Props = ViewProps<typeof impute>;
type Rule = Props["settings"]["columns"][number];

const FOR_TEXT: readonly string[] = ["", "value", "asValue", "drop", "leave"];
const EXAMPLES = {
  numeric: "0",
  time: "2024-01-15",
  categorical: "A category, or a new one",
  text: "unknown",
};

/** What happens to a column that has no rule of its own. */
function usualMethod(
  { type, role }: Partial<ColumnInfo>,
  { method, targets }: Props["settings"],
): Method {
  const covered = type !== "text" && (role === "feature" || (role === "target" && targets));
  return covered && !(method === "value" && type === "categorical") ? method : "leave";
}

export default function ImputeView({ settings, setSettings, queries }: Props): ReactNode {
  const columns = useColumns();
  const gaps = new Map(useQuery(queries.gaps, null).data);
  const [selection, setSelection] = useState<readonly string[]>([]);
  const rules = new Map(settings.columns.map((rule) => [rule.column, rule]));
  const items = withAbsent(columns ?? [], settings.columns).map((item) => {
    const [rule, count] = [rules.get(item.name), gaps.get(item.name)];
    const method = METHODS[rule?.method ?? usualMethod(item, settings)];
    const words =
      rule?.method === "value" && rule.value !== undefined ? `Fill with ${rule.value}` : method;
    const amount = count ? `${count.toLocaleString("en-US")} missing` : "complete";
    return {
      ...item,
      own: rule !== undefined,
      note: count || rule ? `${amount} · ${words}` : amount,
    };
  });
  const selected = new Set(selection);
  const picked = items.filter(({ name }) => selected.has(name));
  const [first] = picked;
  const rule = first && rules.get(first.name);
  const mixed = picked.some(({ name }) => rules.get(name)?.method !== rule?.method);

  function setRule(change: Omit<Rule, "column"> | undefined): void {
    const others = settings.columns.filter(({ column }) => !selected.has(column));
    setSettings({
      columns: [
        ...others,
        ...(change ? picked.map(({ name }) => ({ column: name, ...change })) : []),
      ],
    });
  }
  const offered = choicesOf({ "": "As for all", ...METHODS }).filter(
    ({ value }) => FOR_TEXT.includes(value) || picked.every(({ type }) => type !== "text"),
  );
  const random = [settings, ...settings.columns].some(({ method }) => method === "random");

  return (
    <ViewLayout
      controls={
        <SettingsForm only={["method", "value", "time", "targets", ...(random ? ["seed"] : [])]} />
      }
    >
      {columns ? (
        <div className="kq-editor">
          <ColumnChooser items={items} picked={selection} onPick={setSelection} />
          <div className="kq-row">
            <Select<Method | "" | "mixed">
              label={
                first ? "For the picked columns" : "Pick columns to give them their own method"
              }
              disabled={!first}
              value={mixed ? "mixed" : (rule?.method ?? "")}
              choices={mixed ? [{ value: "mixed", label: "Several methods" }, ...offered] : offered}
              onChange={(method) => method !== "mixed" && setRule(method ? { method } : undefined)}
            />
            {rule?.method === "value" && !mixed && (
              <TextInput
                label="Value"
                waitForEnter
                placeholder={first.type && EXAMPLES[first.type]}
                value={String(rule.value ?? "")}
                onChange={(value) =>
                  setRule(value === "" ? { method: "value" } : { method: "value", value })
                }
              />
            )}
            <Button disabled={rules.size === 0} onClick={() => setSettings({ columns: [] })}>
              Reset all
            </Button>
          </div>
        </div>
      ) : (
        <EmptyState>Connect data to see its missing values.</EmptyState>
      )}
    </ViewLayout>
  );
}
