import { defineWidget, display, error, output } from "@kumquat/core";
import { rocCurve, type RocCurve } from "@kumquat/learn";
import { Table, TableSignal, Variable } from "@kumquat/table";
import { requireClassification, resultsInput } from "../evaluation/channels.js";
import { stableColors } from "../evaluation/colors.js";
import { chosenClass, targetClassMessages } from "../evaluation/target-class.js";
import { fromOrange } from "./orange.js";
import { settings } from "./settings.js";
import { halfwayPoint, hullOf, meanCurve, thinned, type RocPoint } from "./shapes.js";

/** What is drawn for one model. */
export interface RocModel {
  readonly name: string;
  readonly color: string;
  readonly merged: { area: number; points: RocPoint[]; hull: RocPoint[]; halfway: RocPoint };
  /** Absent if no fold has both the class and another, as in leave-one-out. */
  readonly folds?: { area: number; mean: RocPoint[]; each: RocPoint[][] };
}

/** More lines than these could not be told apart. The mean is of all. */
const MOST_FOLDS_DRAWN = 20;

function pointsTable(names: readonly string[], curves: readonly RocCurve[]): Table {
  const model = Variable.categorical("Model", names, { role: "meta" });
  const parts = curves.map(({ thresholds, falsePositiveRates, truePositiveRates }, index) =>
    Table.fromColumns([
      { variable: model, data: new Int32Array(thresholds.length).fill(index) },
      { variable: Variable.numeric("FP rate"), data: falsePositiveRates },
      { variable: Variable.numeric("TP rate"), data: truePositiveRates },
      { variable: Variable.numeric("Threshold"), data: thresholds.with(0, NaN) },
    ]),
  );
  return Table.concat(parts);
}

/** Draws the trade between finding a class and raising false alarms. */
export const rocAnalysis = defineWidget({
  id: "roc-analysis",
  name: "ROC Analysis",
  description: "Plot true against false positive rates over all thresholds.",
  keywords: ["auc", "curve", "sensitivity", "specificity", "threshold"],
  priority: 40,
  view: "./roc-analysis/view.js",
  size: { width: 940, height: 640 },
  replaces: ["Orange.widgets.evaluate.owrocanalysis.OWROCAnalysis"],
  inputs: { results: resultsInput },
  outputs: { points: output(TableSignal, { doc: "The points of each model's merged curve." }) },
  settings,
  messages: {
    ...targetClassMessages,
    noCurve: error('A curve needs tested rows of "{name}" and of another class.'),
  },
  display: display<{
    target: string;
    classes: readonly string[];
    targetClass: string;
    /** The class's share of the tested rows. */
    prior: number;
    models: RocModel[];
  }>(),
  fromOrange,
  run({ results }, { targetClass: wanted }, ctx) {
    requireClassification(results);
    const { target, actual, models } = results;
    const classes = target.values;
    const tested = classes.filter((_, code) => actual.includes(code));
    // Of two classes, the second is usually the one of interest: "yes", "true" or "1".
    const usual = tested[tested.length === 2 ? 1 : 0];
    const targetClass = chosenClass(target, wanted, ctx.messages) ?? usual;
    const code = classes.indexOf(targetClass);
    const prior = actual.reduce((sum, each) => sum + +(each === code), 0) / actual.length;
    const about = { target: target.name, classes, targetClass, prior };
    ctx.display({ ...about, models: [] });
    const curves = models.flatMap((model) => rocCurve(results, model, targetClass) ?? []);
    if (curves.length === 0) return ctx.messages.noCurve({ name: targetClass });

    const names = models.map(({ name }) => name);
    const colors = stableColors(ctx.memo, names);
    const drawn = (ctx.interactive ? models : []).map((model, index): RocModel => {
      const curve = curves[index];
      const parts = Array.from(results.folds.subarray(1)).flatMap(
        (_, fold) => rocCurve(results, model, targetClass, fold) ?? [],
      );
      ctx.progress.set((100 * (index + 1)) / models.length);
      const area = parts.reduce((sum, part) => sum + part.area, 0) / parts.length;
      const each = parts.slice(0, MOST_FOLDS_DRAWN).map(thinned);
      const [points, hull, halfway] = [thinned(curve), hullOf(curve), halfwayPoint(curve)];
      return {
        name: model.name,
        color: colors[index],
        merged: { area: curve.area, points, hull, halfway },
        folds: parts.length > 0 ? { area, mean: meanCurve(parts), each } : undefined,
      };
    });
    ctx.display({ ...about, models: drawn });
    return { points: pointsTable(names, curves) };
  },
});
