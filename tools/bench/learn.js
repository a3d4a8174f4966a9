// Learning, clustering and PCA through the engine, beside scikit-learn on all cores.
// `node tools/bench/learn.js WORD` runs only the rows that mention WORD.
import { join } from "node:path";
import { readTable } from "@kumquat/table";
import { benchTable, median, openFlow, python, report, scratch } from "./support/index.js";

const wanted = new RegExp(process.argv[2] ?? "", "i");
const NUMBERS = Array.from({ length: 16 }, (_, index) => `x${index}`);

// scikit-learn gets its matrix ready-made. Kumquat's time includes encoding, scores and outputs.
const PEER = `
import json, sys, time
import numpy as np, pandas as pd
from sklearn.cluster import KMeans
from sklearn.decomposition import PCA
from sklearn.ensemble import RandomForestClassifier
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import StratifiedKFold, cross_val_predict
from sklearn.tree import DecisionTreeClassifier

path, rounds, *ways = sys.argv[1:]
table = pd.read_csv(path)
y = (table["y"] == "yes").to_numpy()
features = table.drop(columns=["id", "y"] + ([] if "validate" in ways[0] else ["city", "plan"]))
x = np.ascontiguousarray(pd.get_dummies(features).to_numpy(dtype=float))

def validate(learner, jobs):
    folds = StratifiedKFold(5, shuffle=True, random_state=seed)
    chances = cross_val_predict(learner, x, y, cv=folds, method="predict_proba", n_jobs=jobs)
    return (chances.argmax(axis=1) == y).mean()

def project(pca):
    pca.fit_transform(x)
    return pca.explained_variance_ratio_[:2].sum()

results = []
for way in ways:
    times = []
    for seed in range(1, int(rounds) + 1):
        start = time.perf_counter()
        quality = eval(way)
        times.append(1000 * (time.perf_counter() - start))
    results.append({"ms": float(np.median(times)), "quality": float(quality)})
print(json.dumps(results))`;

/**
 * Times the node `work`, and scikit-learn in each of some `ways`, of which the fastest counts.
 * `rerun` makes the node start afresh. `quality` is of the last round, and may be 0.01 below the best.
 */
async function compare({ work, target, rows, skip, nodes, links = [], rounds = 3, ...how }) {
  const { rerun, quality, ways } = how;
  if (!wanted.test(work)) return;
  const path = await benchTable(rows);
  const columns = Object.fromEntries(skip.map((name) => [name, { role: "skip" }]));
  const file = ["widgets-data/file", { path, columns: { y: { role: "target" }, ...columns } }];
  const flow = await openFlow({ file, ...nodes }, ["file.data > work.data", ...links]);
  const times = [];
  for (let round = 1; round <= rounds; round++) times.push(await rerun(flow, round));
  const reached = await quality.of(flow, path);
  await flow.close();

  const theirs = python(PEER, path, rounds, ...ways);
  const best = Math.max(...theirs.map((each) => each.quality));
  report({
    work,
    ours: median(times),
    against: "scikit-learn",
    baseline: Math.min(...theirs.map(({ ms }) => ms)),
    target,
    holds: reached >= best - 0.01,
    notes: `${quality.name} ${reached.toFixed(4)} against ${best.toFixed(4)}; slowest ${Math.round(Math.max(...times))} ms`,
  });
}

const reseed = (flow, seed) => flow.change("work", { seed });

const validation = (work, target, learner, ways) =>
  compare({
    work: `5-fold ${work}, 100,000 rows`,
    target,
    rows: 100_000,
    skip: ["id"],
    nodes: { learner: [`widgets-model/${learner}`], work: ["widgets-model/test-and-score"] },
    links: ["learner.learner > work.learners"],
    rerun: reseed,
    quality: {
      name: "accuracy",
      of: (flow) => flow.engine.status("work").display.rows[0].scores.CA,
    },
    ways,
  });

await validation("Random Forest, 10 trees", 0.5, "random-forest", [
  "validate(RandomForestClassifier(10, min_samples_split=5, random_state=0, n_jobs=-1), 1)",
]);
await validation("Tree", 0.5, "tree", [
  "validate(DecisionTreeClassifier(criterion='entropy', min_samples_leaf=2, min_samples_split=5), -1)",
]);
await validation("Logistic Regression", 1, "logistic-regression", [
  "validate(LogisticRegression(max_iter=1000), 1)",
  "validate(LogisticRegression(max_iter=1000), -1)",
]);

/** The share of the variance that lies between the clusters. */
async function explainedByCentres(flow, path) {
  const file = join(scratch, "centres.csv");
  await flow.engine.writeOutput("work", "centroids", file);
  const [centres, columns] = await Promise.all(
    [file, path].map(async (each) => {
      const { table } = await readTable(each);
      return NUMBERS.map((name) => table.numbers(name));
    }),
  );
  const means = columns.map((column) => column.reduce((a, b) => a + b) / column.length);
  const squares = (row, at) => columns.reduce((sum, each, i) => sum + (each[row] - at(i)) ** 2, 0);
  let [within, total] = [0, 0];
  for (let row = 0; row < columns[0].length; row++) {
    within += Math.min(...centres[0].map((_, centre) => squares(row, (i) => centres[i][centre])));
    total += squares(row, (i) => means[i]);
  }
  return 1 - within / total;
}

await compare({
  work: "k-Means, k = 8, 10 starts, 100,000 × 16",
  target: 1,
  rows: 100_000,
  skip: ["id", "city", "plan"],
  nodes: { work: ["widgets-model/k-means", { k: 8, starts: 10, normalize: false }] },
  rerun: reseed,
  quality: { name: "variance explained", of: explainedByCentres },
  ways: ["1 - KMeans(8, n_init=10, random_state=seed).fit(x).inertia_ / (x.var(0).sum() * len(x))"],
});

for (const components of [2, 16])
  await compare({
    work: `PCA, 1,000,000 × 16, projected on ${components} components`,
    target: 0.5,
    rows: 1_000_000,
    skip: ["id", "city", "plan"],
    nodes: { work: ["widgets-model/pca", { components }] },
    // A round's time depends much on whether the system has to map memory for the result.
    rounds: 11,
    async rerun(flow) {
      await flow.change("work", { normalize: true });
      return flow.change("work", { normalize: false });
    },
    quality: {
      name: "variance of the first two",
      of: (flow) =>
        flow.engine
          .status("work")
          .display.ratios.slice(0, 2)
          .reduce((a, b) => a + b),
    },
    // With few components, its own choice of solver is slower.
    ways: [`project(PCA(${components}, svd_solver="full"))`],
  });
