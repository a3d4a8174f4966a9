import { sparseColumns, Table, Variable } from "@kumquat/table";
import { fit } from "./contract/model.js";
import { predict } from "./contract/predict.js";
import type { Learner } from "./contract/learner.js";
import { createRandom } from "./numeric/random.js";

type Kind = "categorical" | "numeric";

export const TARGET = { y: { role: "target" } } as const;
const COLOURS = ["red", "green", "blue"];

/** Made-up rows whose target follows `a`, `b` and `colour`, but not `noise`. */
export function madeUp(kind: Kind, rows = 120, seed = 1, gaps = 0): Table {
  const random = createRandom(seed);
  const column = <T>(cell: (row: number) => T) => Array.from({ length: rows }, (_, r) => cell(r));
  const [a, b, noise] = [1, 2, 3].map(() => column(() => random.normal()));
  const codes = column(() => random.below(3));
  const sums = column((row) => 2 * a[row] - b[row] + 1.5 * (codes[row] - 1));
  const holed = <T>(cells: T[]) => cells.map((cell) => (random.next() < gaps ? null : cell));
  const y = kind === "numeric" ? sums : sums.map((sum) => (sum > 0 ? "high" : "low"));
  return Table.from(
    { a: holed(a), b: holed(b), colour: holed(codes.map((code) => COLOURS[code])), noise, y },
    { colour: { values: COLOURS }, ...TARGET },
  );
}

/** The same counts of words twice, in a sparse block and in dense columns. */
export function wordCounts(kind: Kind, rows: number, words: number, seed = 1) {
  const random = createRandom(seed);
  const [offsets, columns, values]: number[][] = [[0], [], []];
  const topics = Array.from({ length: rows }, (_, row) => row % 2);
  for (const topic of topics) {
    const own = [0, 1, 2].map(() => 4 * topic + random.below(4));
    const others = [0, 1].map(() => 8 + random.below(words - 8));
    for (const word of [...new Set([...own, ...others])].sort((a, b) => a - b)) {
      columns.push(word);
      values.push(1 + random.below(2));
    }
    offsets.push(columns.length);
  }
  const block = sparseColumns({
    width: words,
    offsets: Int32Array.from(offsets),
    columns: Int32Array.from(columns),
    values: Float64Array.from(values),
  });
  const y = kind === "numeric" ? topics : topics.map((topic) => ["low", "high"][topic]);
  const sparse = Table.fromColumns([
    ...block.map((data, word) => ({ variable: Variable.numeric(`word ${word}`), data })),
    Table.from({ y }, TARGET).column("y"),
  ]);
  const dense = () =>
    sparse.withColumns(
      sparse.domain.features.map((variable) => ({ variable, data: sparse.numbers(variable.name) })),
    );
  return { sparse, dense };
}

/** The probabilities or the numbers that a learner gives for `test`. */
export async function answers(learner: Learner, train: Table, test = train): Promise<number[]> {
  const { probabilities, values } = await predict(await fit(learner, train), test);
  return [...(probabilities ?? values)];
}

/** The accuracy or R² on `test`. */
export async function quality(learner: Learner, train: Table, test: Table): Promise<number> {
  const model = await fit(learner, train);
  const { values } = await predict(model, test);
  const actual = test.transform([model.target]).numbers(model.target.name);
  const sum = (term: (value: number, row: number) => number) =>
    actual.reduce((total, value, row) => total + term(value, row), 0);
  if (model.target.type === "categorical") return sum((y, r) => +(y === values[r])) / actual.length;
  const mean = sum((y) => y) / actual.length;
  return 1 - sum((y, row) => (y - values[row]) ** 2) / sum((y) => (y - mean) ** 2);
}

/** The largest difference between two lists of numbers. */
export function gap(a: ArrayLike<number>, b: ArrayLike<number>): number {
  if (a.length !== b.length) return Infinity;
  return Array.from(a).reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
}
