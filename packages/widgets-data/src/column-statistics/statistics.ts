import { formatTime, isSparse, sparseEntries, Table } from "@kumquat/table";
import type { Role, Variable, VariableType } from "@kumquat/table";

/** What is known of one column. A measure that does not apply to it is null. */
export interface Statistics {
  readonly name: string;
  readonly type: VariableType;
  readonly role: Role;
  readonly missing: number;
  readonly infinite: number;
  readonly distinct: number;
  readonly mode: string | null;
  readonly mean: number | null;
  readonly deviation: number | null;
  readonly median: number | null;
  readonly min: number | null;
  readonly max: number | null;
  /** The coefficient of variation of numbers, or the entropy of categories. */
  readonly dispersion: number | null;
}

type Measures = Partial<Statistics>;

const NOTHING = { mode: null, mean: null, deviation: null, median: null, min: null, max: null };

/** Calls `visit` with each distinct value, from the lowest up, and how often it occurs. */
function eachRun(
  sorted: Float64Array,
  zeros: number,
  visit: (value: number, count: number) => void,
) {
  let zerosLeft = zeros;
  for (let start = 0, end = 0; start < sorted.length; start = end) {
    const value = sorted[start];
    while (end < sorted.length && sorted[end] === value) end++;
    if (value > 0 && zerosLeft > 0) visit(0, zerosLeft);
    visit(value, end - start + (value === 0 ? zerosLeft : 0));
    if (value >= 0) zerosLeft = 0;
  }
  if (zerosLeft > 0) visit(0, zerosLeft);
}

/** `zeros` are those that a sparse column leaves out of `values`. */
function ofNumbers(values: Float64Array, zeros: number, isTime: boolean): Measures {
  // Sorting puts NaN last, so the finite values lie together.
  const all = values.slice().sort();
  const known = all.findLastIndex((value) => !Number.isNaN(value)) + 1;
  const first = Math.max(0, all.findIndex(Number.isFinite));
  const sorted = all.subarray(first, all.findLastIndex(Number.isFinite) + 1);
  const gaps = { missing: all.length - known, infinite: known - sorted.length };
  const total = sorted.length + zeros;
  if (total === 0) return gaps;

  let [seen, distinct, mean, squares, median, min, max, mode, most] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  const middle = [Math.floor((total - 1) / 2), Math.floor(total / 2)];
  eachRun(sorted, zeros, (value, count) => {
    if (distinct++ === 0) min = value;
    max = value;
    if (count > most) [mode, most] = [value, count];
    for (const rank of middle) if (rank >= seen && rank < seen + count) median += value / 2;
    const step = value - mean;
    mean += step * (count / (seen += count));
    squares += count * step * (value - mean);
  });
  const variation = Math.sqrt(squares / total) / Math.abs(mean);
  return {
    ...gaps,
    distinct,
    mean,
    median,
    min,
    max,
    mode: most > 1 || total === 1 ? (isTime ? formatTime : String)(mode) : null,
    deviation: total > 1 ? Math.sqrt(squares / (total - 1)) : null,
    dispersion: !isTime && Number.isFinite(variation) ? variation : null,
  };
}

function ofCounts(counts: Iterable<readonly [string, number]>, rows: number): Measures {
  let [known, distinct, most, weighted] = [0, 0, 0, 0];
  let mode: string | null = null;
  for (const [value, count] of counts) {
    if (count === 0) continue;
    if (count > most) [mode, most] = [value, count];
    distinct++;
    known += count;
    weighted += count * Math.log(count);
  }
  const entropy = distinct > 1 ? Math.log(known) - weighted / known : 0;
  return {
    missing: rows - known,
    distinct,
    mode: most > 1 || known === 1 ? mode : null,
    dispersion: known > 0 ? entropy : null,
  };
}

function measure(table: Table, { name, type, values }: Variable): Measures {
  if (type === "categorical") {
    const counts = new Float64Array(values.length);
    for (const code of table.codes(name)) if (code >= 0) counts[code]++;
    const pairs = values.map((value, code) => [value, counts[code]] as const);
    return ofCounts(pairs, table.length);
  }
  if (type === "text") {
    // A Map holds at most 16 million keys, so equal texts are found by sorting.
    const texts = (table.cells(name).filter((cell) => cell !== null) as string[]).sort();
    function* runs(): Generator<[string, number]> {
      for (let start = 0, end = 0; start < texts.length; start = end) {
        while (texts[end] === texts[start]) end++;
        yield [texts[start], end - start];
      }
    }
    return { ...ofCounts(runs(), table.length), dispersion: null };
  }
  const { data } = table.column(name);
  const numbers = isSparse(data) ? sparseEntries(data).values : table.numbers(name);
  return ofNumbers(numbers, table.length - numbers.length, type === "time");
}

export function statisticsOf(table: Table, variable: Variable): Statistics {
  const { name, type, role } = variable;
  const none = { missing: 0, infinite: 0, distinct: 0, dispersion: null, ...NOTHING };
  return { name, type, role, ...none, ...measure(table, variable) };
}

/** A row for each column. A time's measures are left out, as they would be bare milliseconds. */
export function statisticsTable(all: readonly Statistics[]): Table {
  const numbers = (key: "mean" | "deviation" | "median" | "min" | "max") =>
    all.map((each) => (each.type === "time" ? null : each[key]));
  const column = (key: keyof Statistics) => all.map((each) => each[key]);
  return Table.from(
    {
      Column: column("name"),
      Type: column("type"),
      Role: column("role"),
      Mean: numbers("mean"),
      Deviation: numbers("deviation"),
      Median: numbers("median"),
      Mode: column("mode"),
      Dispersion: column("dispersion"),
      Min: numbers("min"),
      Max: numbers("max"),
      Distinct: column("distinct"),
      Missing: column("missing"),
    },
    {
      Column: { type: "text" },
      Type: { values: ["numeric", "categorical", "time", "text"], role: "meta" },
      Role: { values: ["feature", "target", "meta"], role: "meta" },
      Mode: { type: "text" },
    },
  );
}
