import { join } from "node:path";
import { readTable } from "@kumquat/table";
import { describe, expect, test } from "vitest";
import * as learn from "../index.js";
import { startPython } from "../test-support/python.js";
import { answers, gap, quality } from "./test-support.js";

/** Prepares the columns as Orange does, then fits each model and answers for the held-out rows. */
const python = startPython();

const SCRIPT = `
import json, sys, warnings
import numpy as np, pandas as pd
from sklearn.linear_model import *
from sklearn.neural_network import *
from sklearn.svm import *
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
warnings.simplefilter("ignore")
scaled = lambda model: make_pipeline(StandardScaler(), model)
centred = lambda model: make_pipeline(StandardScaler(with_std=False), model)
job = json.load(sys.stdin)
frame = pd.DataFrame(job["features"])
parts = []
for name in frame:
    column = frame[name]
    part = (pd.get_dummies(column) if column.dtype == object else column.to_frame()).astype(float)
    part[column.isna()] = np.nan
    parts.append(part.values)
X, y = np.hstack(parts), np.array(job["target"])
held = np.arange(len(y)) % 3 == 0
X = np.where(np.isnan(X), np.nanmean(X[~held], axis=0), X)
results = []
for code in job["models"]:
    model = eval(code).fit(X[~held], y[~held])
    answer = getattr(model, "predict_proba", model.predict)(X[held])
    results.append({"answers": answer.ravel().tolist(), "quality": model.score(X[held], y[held]),
        "zeros": int((getattr(model, "coef_", np.ones(1)) == 0).sum()) if "SV" not in code else 0})
json.dump(results, sys.stdout)
`;

async function compare(file, ...models) {
  const { table } = await readTable(join(process.env.KUMQUAT_ORANGE, "datasets", file));
  const { features, target } = table.domain;
  const theirs = await python(SCRIPT, {
    features: Object.fromEntries(features.map(({ name }) => [name, table.cells(name)])),
    target: [...table.numbers(target.name)],
    models,
  });
  return {
    theirs,
    train: table.filter((row) => row % 3 !== 0),
    held: table.filter((row) => row % 3 === 0),
  };
}

const EXACT = "tol=1e-12, max_iter=1000000";

async function zerosOf(learner, train) {
  const table = learn.coefficientTable(await learn.fit(learner, train));
  const all = table.domain.features.flatMap(({ name }) => table.cells(name).slice(1));
  return all.filter((value) => value === 0).length;
}

describe("beside scikit-learn", () => {
  test.each([
    [{ penalty: "ridge", alpha: 0.01 }, "Ridge(0.01)"],
    [{ penalty: "ridge", alpha: 100 }, "Ridge(100)"],
    [{ penalty: "ridge", intercept: false }, "Ridge(fit_intercept=False)"],
    [{ penalty: "lasso", alpha: 0.0001 }, `Lasso(0.0001, ${EXACT})`],
    [{ penalty: "lasso", alpha: 1 }, `Lasso(1, ${EXACT})`],
    [{ penalty: "lasso", intercept: false }, `Lasso(fit_intercept=False, ${EXACT})`],
    [{ penalty: "elastic-net", l1Ratio: 0.3 }, `ElasticNet(l1_ratio=0.3, ${EXACT})`],
  ])("Linear Regression with %j predicts the same", async (options, code) => {
    const { theirs, train, held } = await compare("housing.tab", code);
    const learner = learn.linearRegressionLearner(options);
    expect(gap(await answers(learner, train, held), theirs[0].answers)).toBeLessThan(1e-4);
    expect(await zerosOf(learner, train)).toBe(theirs[0].zeros);
  });

  // Liblinear penalizes the intercept, which a large scale for it makes negligible.
  const liblinear = `solver="liblinear", random_state=0, intercept_scaling=1e3, tol=1e-7, max_iter=1000`;
  const saga = `solver="saga", random_state=0, tol=1e-8, max_iter=200000`;
  test.each([
    ["heart_disease.tab", 1, liblinear],
    ["heart_disease.tab", 0.1, liblinear],
    ["titanic.tab", 0.05, saga],
    ["iris.tab", 1, saga],
    ["zoo.tab", 2, saga],
  ])("L1 logistic regression on %s at C = %d predicts the same", async (file, cost, solver) => {
    // Centring moves only the intercept, and lets these solvers converge in far fewer steps.
    const code = `centred(LogisticRegression(penalty="l1", C=${cost}, ${solver}))`;
    const { theirs, train, held } = await compare(file, code);
    const learner = learn.logisticRegressionLearner({ penalty: "l1", cost });
    expect(gap(await answers(learner, train, held), theirs[0].answers)).toBeLessThan(1e-3);
    expect(await zerosOf(learner, train)).toBeGreaterThan(0);
  });

  test("balanced logistic regression predicts the same", async () => {
    const code = `LogisticRegression(class_weight="balanced", solver="newton-cg", tol=1e-10)`;
    const { theirs, train, held } = await compare("zoo.tab", code);
    const learner = learn.logisticRegressionLearner({ balanceClasses: true });
    expect(gap(await answers(learner, train, held), theirs[0].answers)).toBeLessThan(1e-4);
  });

  test.each([
    [{}, ""],
    [{ kernel: "linear" }, 'kernel="linear",'],
    [{ kernel: "polynomial", degree: 2 }, 'kernel="poly", degree=2, coef0=1,'],
  ])("SVM regression with %j predicts the same", async (options, given) => {
    const code = `scaled(SVR(${given} gamma="auto", tol=1e-6))`;
    const { theirs, train, held } = await compare("housing.tab", code);
    const learner = learn.svmLearner({ ...options, tolerance: 1e-6 });
    expect(gap(await answers(learner, train, held), theirs[0].answers)).toBeLessThan(1e-3);
  });

  // Random starts differ, so the means of three are compared.
  const SEEDS = [0, 1, 2];
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  test.each([
    ["iris.tab", "adam"],
    ["zoo.tab", "adam"],
    ["titanic.tab", "adam"],
    ["heart_disease.tab", "adam"],
    ["heart_disease.tab", "sgd"],
    ["iris.tab", "lbfgs"],
    ["housing.tab", "adam"],
  ])("Neural Network on %s by %s is as accurate", { timeout: 180_000 }, async (file, solver) => {
    const kind = file === "housing.tab" ? "MLPRegressor" : "MLPClassifier";
    const codes = SEEDS.map((seed) => `scaled(${kind}(solver="${solver}", random_state=${seed}))`);
    const { theirs, train, held } = await compare(file, ...codes);
    const ours = SEEDS.map((seed) =>
      quality(learn.neuralNetworkLearner({ solver, seed }), train, held),
    );
    expect(mean(await Promise.all(ours))).toBeGreaterThanOrEqual(
      mean(theirs.map((each) => each.quality)) - 0.03,
    );
  });
});
