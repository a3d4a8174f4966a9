import type { Aggregate, Variable, VariableType } from "@kumquat/table";

const ORDERED: readonly VariableType[] = ["numeric", "time"];
const ANY: readonly VariableType[] = [...ORDERED, "categorical", "text"];

/** The aggregates in the order of the result's columns, with the words that end their names. */
const AGGREGATES: Record<Aggregate, readonly [label: string, types: readonly VariableType[]]> = {
  mean: ["Mean", ORDERED],
  median: ["Median", ORDERED],
  q1: ["Q1", ORDERED],
  q3: ["Q3", ORDERED],
  min: ["Min. value", ORDERED],
  max: ["Max. value", ORDERED],
  mode: ["Mode", [...ORDERED, "categorical"]],
  std: ["Standard deviation", ORDERED],
  variance: ["Variance", ORDERED],
  sum: ["Sum", ["numeric"]],
  concatenate: ["Concatenate", ANY],
  span: ["Span", ORDERED],
  first: ["First value", ANY],
  last: ["Last value", ANY],
  random: ["Random value", ANY],
  countDefined: ["Count defined", ANY],
  count: ["Count", ANY],
  proportionDefined: ["Proportion defined", ANY],
  countDistinct: ["Count distinct", ANY],
};

export const ALL = Object.keys(AGGREGATES) as Aggregate[];
export const labelOf = (aggregate: Aggregate): string => AGGREGATES[aggregate][0];
export const applies = (aggregate: Aggregate, type: VariableType): boolean =>
  AGGREGATES[aggregate][1].includes(type);

const TYPICAL: Record<VariableType, Aggregate[]> = {
  numeric: ["mean"],
  time: ["mean"],
  categorical: ["mode"],
  text: [],
};

interface Choices {
  readonly by: readonly string[];
  readonly aggregations: readonly { column: string; functions: readonly Aggregate[] }[];
  readonly summarizeOthers: boolean;
}

/** Gives the aggregates that are asked for of a column, whether or not they suit its type. */
export function chosenAggregates({ by, aggregations, summarizeOthers }: Choices) {
  const own = new Map<string, Aggregate[]>();
  for (const { column, functions } of aggregations)
    own.set(column, [...(own.get(column) ?? []), ...functions]);
  return ({ name, type }: Pick<Variable, "name"> & Partial<Variable>): readonly Aggregate[] =>
    own.get(name) ?? (type && summarizeOthers && !by.includes(name) ? TYPICAL[type] : []);
}
