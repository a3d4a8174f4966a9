import type { Measure, Scores } from "@kumquat/learn";
import { formatNumber, ResultGrid, Select, type ResultColumn } from "@kumquat/ui";
import type { ReactNode } from "react";

/** A model's line in a table of scores. */
export interface ScoreRow {
  readonly name: string;
  readonly scores?: Scores;
  /** Why it has no scores. */
  readonly state?: string;
}

const LOWER_IS_BETTER: readonly Measure[] = ["LogLoss", "MSE", "RMSE", "MAE"];

/** Three decimals, so that a column lines up, unless the number is too large or small for that. */
export function formatScore(score = NaN): string {
  if (Number.isNaN(score)) return "–";
  const size = Math.abs(score);
  return size < 1e4 && (size >= 1e-3 || size < 1e-12)
    ? score.toFixed(3).replace(/^-(?=0\.000)/, "")
    : formatNumber(score, 3);
}

/** A row for each model, with the best of each measure in bold. */
export function ScoresGrid(props: {
  rows: readonly ScoreRow[];
  measures: readonly Measure[];
}): ReactNode {
  const { rows } = props;
  const columns = props.measures.map((name): ResultColumn<ScoreRow> => {
    const value = (row: ScoreRow) => row.scores?.[name] ?? NaN;
    const text = (row: ScoreRow) => formatScore(value(row));
    const known = rows.map(value).filter((score) => !Number.isNaN(score));
    const best = (LOWER_IS_BETTER.includes(name) ? Math.min : Math.max)(...known);
    const isBest = (row: ScoreRow) => known.length > 1 && text(row) === formatScore(best);
    const render = (row: ScoreRow) => (isBest(row) ? <strong>{text(row)}</strong> : text(row));
    return { name, value, text, render };
  });
  const model: ResultColumn<ScoreRow> = {
    name: "Model",
    value: ({ name }) => name,
    text: ({ name, state }) => (state ? `${name} (${state})` : name),
  };
  return <ResultGrid label="Scores" rows={rows} columns={[model, ...columns]} />;
}

/** Chooses the class to score against the others. `none` is the wording for no choice. */
export function ClassPicker(props: {
  classes: readonly string[];
  value: string;
  onChange: (value: string) => void;
  none?: string;
}): ReactNode {
  const { classes, none = "Average over classes", ...rest } = props;
  if (classes.length === 0 && props.value === "") return null;
  const choices = [{ value: "", label: none }, ...classes.map((c) => ({ value: c, label: c }))];
  return <Select label="Target class" choices={choices} {...rest} />;
}
