import { sharedArray, Table, Variable, type Column } from "@kumquat/table";
import type { Prediction } from "../learners/contract/predict.js";
import { distinctNames } from "../names.js";
import { measure, measuresFor, type Scores } from "./measures/scores.js";
import { foldRanges, gather, groupByKey } from "./results.js";
import type { EvaluationResults, TestCases } from "./results.js";

const META = { role: "meta" } as const;

/** A table with a `Model` column and a column for each measure that suits the target. */
export function scoresTable(
  target: Variable,
  rows: readonly { readonly name: string; readonly scores: Scores }[],
): Table {
  const names = rows.map(({ name }) => name);
  return Table.fromColumns([
    { variable: Variable.categorical("Model", [...new Set(names)], META), data: names },
    ...measuresFor(target).map((name) => {
      return { variable: Variable.numeric(name), data: rows.map(({ scores }) => scores[name]) };
    }),
  ]);
}

/** The table of scores of every model in the results. */
export function scoreResults(results: EvaluationResults, targetClass?: string): Table {
  const { models, target } = results;
  const rows = models.map((m) => ({ name: m.name, scores: measure(results, m, targetClass) }));
  return scoresTable(target, rows);
}

/** A meta column `name` of predicted values, then one "name (class)" for each class's probability. */
export function predictionColumns(
  name: string,
  target: Variable,
  { values, probabilities }: Prediction,
): Column[] {
  if (target.type !== "categorical") {
    return [{ variable: Variable[target.type](name, META), data: values }];
  }
  const variable = Variable.categorical(name, target.values, { ...META, colors: target.colors });
  const chances = (probabilities ? target.values : []).map((value, code, { length }) => {
    const data = sharedArray(Float64Array, values.length);
    for (let row = 0; row < data.length; row++)
      data[row] = probabilities?.[row * length + code] ?? 0;
    return { variable: Variable.numeric(`${name} (${value})`, META), data };
  });
  return [{ variable, data: new Int32Array(values) }, ...chances];
}

/** Adds columns at the end of a table. One whose name is taken gets a number after it. */
export function appendColumns(table: Table, columns: readonly Column[]): Table {
  const wanted = columns.map(({ variable }) => variable.name);
  const names = distinctNames(wanted, table.domain.names);
  return table.withColumns(
    columns.map(({ variable, data }, i) => ({ variable: { ...variable, name: names[i] }, data })),
  );
}

/**
 * The tested rows in the data's order, each as often as it was tested, with more columns that have
 * a number or a category for each case. `order` gives the case in each row.
 */
export function casesTable(
  { data, rows }: TestCases,
  columns: readonly Column[],
): { table: Table; order: Int32Array } {
  const order = groupByKey(rows, data.length).places;
  const dataRows = order.map((index) => rows[index]);
  const isWhole = dataRows.length === data.length && dataRows.every((row, index) => row === index);
  const sorted = columns.map(({ variable, data: cells }) => {
    const numbers = gather(cells as ArrayLike<number>, order);
    return { variable, data: variable.type === "categorical" ? new Int32Array(numbers) : numbers };
  });
  return { table: appendColumns(isWhole ? data : data.take(dataRows), sorted), order };
}

/** The tested rows with each model's predictions and, where folds hold several rows, the fold. */
export function predictionsTable(results: EvaluationResults): Table {
  const { models, target, rows } = results;
  const columns = models.flatMap((model) => predictionColumns(model.name, target, model));
  const ranges = foldRanges(results);
  if (ranges.length > 1 && (results.foldNames || ranges.length < rows.length)) {
    const data = new Int32Array(rows.length);
    ranges.forEach(([start, end], fold) => data.fill(fold, start, end));
    const names = results.foldNames ?? ranges.map((_, fold) => String(fold + 1));
    columns.push({ variable: Variable.categorical("Fold", names, META), data });
  }
  return casesTable(results, columns).table;
}
