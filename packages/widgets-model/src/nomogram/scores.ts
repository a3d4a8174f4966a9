import type { Variable } from "@kumquat/table";

/** What one feature adds to each of a model's scores. */
export type Ruler = Pick<Variable, "name" | "type"> & {
  /** Where the marker is: a number, or the index of a level. Unknown adds nothing. */
  readonly value?: number;
} & (
    | {
        readonly kind: "levels";
        readonly labels: readonly string[];
        readonly levels: readonly (readonly number[])[];
      }
    | {
        readonly kind: "slope";
        readonly slopes: readonly number[];
        readonly mean: number;
        readonly low: number;
        readonly high: number;
      }
  );

function added(ruler: Ruler, value: number): readonly number[] {
  if (ruler.kind === "levels") return ruler.levels[value];
  return ruler.slopes.map((slope) => slope * (value - ruler.mean));
}

/** One score's lead over the mean of the others. Of two classes, that is the log odds. */
export function lead(scores: readonly number[], score: number): number {
  const others = scores.reduce((sum, each, index) => (index === score ? sum : sum + each), 0);
  return scores[score] - (scores.length > 1 ? others / (scores.length - 1) : 0);
}

/** What a value adds to the lead of a score. */
export const pull = (ruler: Ruler, value: number | undefined, score: number): number =>
  value === undefined ? 0 : lead(added(ruler, value), score);

/** The scores with each marker where it is. */
export function totalScores(base: readonly number[], rulers: readonly Ruler[]): number[] {
  const totals = [...base];
  for (const ruler of rulers) {
    if (ruler.value !== undefined) added(ruler, ruler.value).forEach((x, i) => (totals[i] += x));
  }
  return totals;
}

function logSum(scores: readonly number[]): number {
  const most = Math.max(...scores);
  return most + Math.log(scores.reduce((sum, each) => sum + Math.exp(each - most), 0));
}

export const probabilitiesOf = (scores: readonly number[]): number[] =>
  scores.map((each) => Math.exp(each - logSum(scores)));

/** The log odds of one class against all the others. */
export const logOdds = (scores: readonly number[], score: number): number =>
  scores[score] - logSum(scores.filter((_, index) => index !== score));
