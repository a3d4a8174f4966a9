import type { Confusion } from "@kumquat/learn";
import { useState, type CSSProperties, type KeyboardEvent, type ReactNode } from "react";
import { cellsWhere, selectionTest, type Cell, type Selection } from "./selection.js";

/** In place of a class's index: every class. */
const ALL = -1;
const STEPS: Record<string, [number, number] | undefined> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

const sum = (numbers: readonly number[]) => numbers.reduce((a, b) => a + b, 0);
const number = (value: number, digits = 0) =>
  value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });

interface MatrixProps {
  readonly classes: readonly string[];
  readonly confusion: Confusion;
  readonly show: "counts" | "of-predicted" | "of-actual" | "probabilities";
  readonly selection: Selection;
  readonly onSelect: (cells: Cell[]) => void;
}

/** The matrix. It is one stop for the Tab key, and the arrow keys move within it. */
export function Matrix({ classes, confusion, show, selection, onSelect }: MatrixProps): ReactNode {
  const [cursor, setCursor] = useState([0, 0]);
  const cells = show === "probabilities" ? confusion.probabilities : confusion.counts;
  const digits = show === "probabilities" ? 1 : 0;
  const rowSums = cells.map(sum);
  const columnSums = classes.map((_, column) => sum(cells.map((row) => row[column])));
  const isSelected = selectionTest(selection, classes);
  const clamp = (index: number) => Math.max(ALL, Math.min(classes.length - 1, index));
  const [cursorRow, cursorColumn] = cursor.map(clamp);

  function valueAt(row: number, column: number): number {
    if (show === "of-actual") return (100 * cells[row][column]) / rowSums[row];
    if (show === "of-predicted") return (100 * cells[row][column]) / columnSums[column];
    return cells[row][column];
  }
  const values = cells.map((line, row) => line.map((_, column) => valueAt(row, column)));
  // Mistakes are shaded on a scale of their own, as they are usually few.
  const most = (correct: boolean) =>
    Math.max(0, ...values.flatMap((line, r) => line.filter((v, c) => v && (r === c) === correct)));
  const [mostWrong, mostRight] = [most(false), most(true)];
  const textOf = (value: number) => {
    if (Number.isNaN(value)) return "–";
    return show.startsWith("of-") ? `${number(value, 1)}%` : number(value, digits);
  };

  function pick(row: number, column: number, extend: boolean): void {
    const inside = (r: number, c: number) =>
      (row === ALL || r === row) && (column === ALL || c === column);
    const isNew = cellsWhere(classes, (r, c) => inside(r, c) && !isSelected(r, c)).length > 0;
    onSelect(
      cellsWhere(classes, (r, c) => (inside(r, c) ? isNew || !extend : extend && isSelected(r, c))),
    );
  }

  function move(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const place = `${clamp(cursorRow + step[0])} ${clamp(cursorColumn + step[1])}`;
    event.currentTarget.querySelector<HTMLElement>(`[data-place="${place}"]`)?.focus();
  }

  const button = (row: number, column: number, label: string, text: string) => (
    <button
      type="button"
      data-place={`${row} ${column}`}
      tabIndex={row === cursorRow && column === cursorColumn ? 0 : -1}
      title={label}
      aria-label={label}
      aria-pressed={row === ALL || column === ALL ? undefined : isSelected(row, column)}
      onFocus={() => setCursor([row, column])}
      onClick={(event) => pick(row, column, event.shiftKey || event.ctrlKey || event.metaKey)}
    >
      {text}
    </button>
  );

  return (
    <table className="kq-confusion" aria-label="Confusion matrix" onKeyDown={move}>
      <thead>
        <tr>
          <td colSpan={2} />
          <th colSpan={classes.length} className="kq-confusion-axis">
            Predicted
          </th>
        </tr>
        <tr>
          <td />
          <td className="kq-confusion-total">{button(ALL, ALL, "All rows", "All")}</td>
          {classes.map((name, column) => (
            <th key={name} scope="col">
              {button(ALL, column, `Predicted ${name}`, name)}
            </th>
          ))}
          <th className="kq-confusion-total">Total</th>
        </tr>
      </thead>
      <tbody>
        {classes.map((actual, row) => (
          <tr key={actual}>
            {row === 0 && (
              <th rowSpan={classes.length} className="kq-confusion-axis">
                <span>Actual</span>
              </th>
            )}
            <th scope="row">{button(row, ALL, `Actual ${actual}`, actual)}</th>
            {values[row].map((value, column) => {
              const label = `${actual} predicted as ${classes[column]}: ${textOf(value)}`;
              const depth = value / (row === column ? mostRight : mostWrong) || 0;
              return (
                <td
                  key={column}
                  className={row === column ? "kq-confusion-right" : "kq-confusion-wrong"}
                  style={{ "--depth": depth } as CSSProperties}
                >
                  {button(row, column, label, textOf(value))}
                </td>
              );
            })}
            <td className="kq-confusion-total">{number(rowSums[row], digits)}</td>
          </tr>
        ))}
        <tr>
          <td />
          <th className="kq-confusion-total">Total</th>
          {[...columnSums, sum(rowSums)].map((total, column) => (
            <td key={column} className="kq-confusion-total">
              {number(total, digits)}
            </td>
          ))}
        </tr>
      </tbody>
    </table>
  );
}
