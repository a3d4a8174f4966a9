import { formatNumber, formatTime, TypeBadge, useQuery } from "@kumquat/ui";
import type { ResultColumn } from "@kumquat/ui";
import type { ReactNode } from "react";
import type { Histogram } from "./histogram.js";
import type { Statistics } from "./statistics.js";
import { percent } from "./words.js";

type AskHistogram = (args: { column: string }) => Promise<Histogram | undefined>;

const DAY = 86_400_000;

function Bars({ column, ask }: { column: string; ask: AskHistogram }): ReactNode {
  const { bars = [], colors } = useQuery(ask, { column }).data ?? {};
  const sum = (counts: readonly number[]) => counts.reduce((total, count) => total + count, 0);
  const tallest = Math.max(1, ...bars.map(sum));
  if (bars.length === 0) return null;
  return (
    <svg
      className="column-statistics-bars"
      role="img"
      aria-label={`Distribution of ${column}`}
      viewBox={`0 0 ${bars.length} 1`}
      preserveAspectRatio="none"
    >
      {bars.map((counts, bar) =>
        counts.map((count, group) => (
          <rect
            key={group}
            x={bar + 0.06}
            y={1 - sum(counts.slice(0, group + 1)) / tallest}
            width={0.88}
            height={count / tallest}
            fill={colors?.[group] ?? "var(--kq-info)"}
          />
        )),
      )}
    </svg>
  );
}

type Key = "mean" | "median" | "deviation" | "min" | "max" | "dispersion";

function measure(name: string, key: Key): ResultColumn<Statistics> {
  function text({ type, [key]: value }: Statistics): string {
    if (value === null) return "";
    if (type !== "time") return formatNumber(value, key === "min" || key === "max" ? 6 : 4);
    if (key === "deviation") return `${formatNumber(value / DAY, 3)} days`;
    return formatTime(key === "mean" ? 1000 * Math.round(value / 1000) : value);
  }
  return { name, value: (row) => row[key], text };
}

/** The grid's columns. Each of its rows is a column of the data. */
export function measures(rows: number, ask: AskHistogram): ResultColumn<Statistics>[] {
  return [
    {
      name: "Column",
      width: 170,
      value: ({ name }) => name,
      render: ({ name, type, role }) => (
        <>
          <TypeBadge type={type} />
          <span className="column-statistics-name">{name}</span>
          {role !== "feature" && <small>{role}</small>}
        </>
      ),
    },
    {
      name: "Distribution",
      width: 116,
      value: ({ type }) => type,
      render: ({ name }) => <Bars key={name} column={name} ask={ask} />,
    },
    {
      name: "Missing",
      value: ({ missing }) => missing,
      text: ({ missing }) =>
        missing === 0 ? "0" : `${missing.toLocaleString("en-US")} (${percent(missing, rows)})`,
    },
    { name: "Distinct", value: ({ distinct }) => distinct },
    measure("Mean", "mean"),
    measure("Deviation", "deviation"),
    measure("Min", "min"),
    measure("Median", "median"),
    measure("Max", "max"),
    { name: "Mode", width: 96, value: ({ mode }) => mode, text: ({ mode }) => mode ?? "" },
    measure("Dispersion", "dispersion"),
  ];
}
