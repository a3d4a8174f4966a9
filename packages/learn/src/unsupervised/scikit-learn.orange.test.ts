import { join } from "node:path";
import { readTable, Table } from "@kumquat/table";
import { describe, expect, test } from "vitest";
import { startPython } from "../test-support/python.js";
import { clusterHierarchy, computeDistances, cutDendrogram, fitKMeans, fitMds } from "./index.js";
import { fitPca, kMeansSilhouette, pcaVariables } from "./index.js";

const runScript = startPython();

const PRELUDE = `
import json, sys
import numpy as np
from scipy.cluster import hierarchy
from scipy.spatial.distance import pdist, squareform
from scipy.stats import rankdata, zscore
from sklearn import cluster, decomposition, manifold, metrics
given = json.load(sys.stdin)
X = np.array(given["columns"]).T
below = lambda pairs: squareform(pairs)[np.tril_indices(len(X), -1)]
`;

/** Runs Python, with the table's features as `X`, and returns its `result`. */
function python(table, code, more = {}) {
  const columns = table.domain.features.map(({ name }) => [...table.numbers(name)]);
  const script = `${PRELUDE}${code}\nprint(json.dumps(result, default=lambda a: a.tolist()))`;
  return runScript(script, { columns, ...more });
}

const load = async (name) =>
  (await readTable(join(process.env.KUMQUAT_ORANGE, "datasets", name))).table;

function largestGap(ours, theirs) {
  expect(ours).toHaveLength(theirs.length);
  return theirs.reduce((gap, value, i) => Math.max(gap, Math.abs(ours[i] - value)), 0);
}

describe.each(["iris.tab", "housing.tab", "brown-selected.tab"])("on %s", (name) => {
  async function complete() {
    const table = await load(name);
    const columns = table.domain.features.map((feature) => table.numbers(feature.name));
    const kept = columns.slice(0, 13);
    return table
      .select(table.domain.features.slice(0, 13).map((feature) => feature.name))
      .filter((row) => kept.every((column) => Number.isFinite(column[row])));
  }

  test("k-means fits within 1% of scikit-learn's, and has its silhouettes", async () => {
    const table = await complete();
    const models = await Promise.all(
      [2, 3, 5].map((k) => fitKMeans(table, { k, normalize: true })),
    );
    const code = `
Z = zscore(X)
result = [{
  "inertia": cluster.KMeans(max(labels) + 1, n_init=10, random_state=0).fit(Z).inertia_,
  "ours": sum(((Z[labels == c] - Z[labels == c].mean(0)) ** 2).sum() for c in set(labels)),
  "scores": metrics.silhouette_samples(Z, labels),
} for labels in map(np.array, given["labels"])]`;
    const theirs = await python(table, code, { labels: models.map(({ labels }) => [...labels]) });
    models.forEach((model, i) => {
      expect(model.inertia / theirs[i].ours).toBeCloseTo(1, 3);
      expect(theirs[i].ours / theirs[i].inertia).toBeLessThan(1.01);
      const { rows } = kMeansSilhouette(table, model, Infinity);
      expect(largestGap(rows, theirs[i].scores)).toBeLessThan(1e-6);
    });
  });

  test("MDS has at most 1% more stress than scikit-learn's best of four starts", async () => {
    const table = (await complete()).slice(0, 200);
    const { x, y, stress } = fitMds(computeDistances(table));
    const code = `
D = pdist(X)
stress = lambda points: np.sqrt(((pdist(points) - D) ** 2).sum() / (D ** 2).sum())
theirs = manifold.MDS(dissimilarity="precomputed", random_state=0, normalized_stress=False)
result = [stress(np.array(given["ours"]).T), stress(theirs.fit_transform(squareform(D)))]`;
    const [ours, theirs] = await python(table, code, { ours: [[...x], [...y]] });
    expect(stress).toBeCloseTo(ours, 9);
    expect(ours / theirs).toBeLessThan(1.01);
  });

  test("PCA has scikit-learn's scores, up to their signs", async () => {
    const table = await complete();
    const theirs = await python(
      table,
      `result = abs(decomposition.PCA().fit_transform(zscore(X))).T[:3]`,
    );
    const ours = table.transform(pcaVariables(fitPca(table, { components: 3, normalize: true })));
    const sizes = ours.domain.names.flatMap((each) => [...ours.numbers(each)].map(Math.abs));
    expect(largestGap(sizes, theirs.flat())).toBeLessThan(1e-8);
  });
});

test("every metric has SciPy's distances", async () => {
  const table = (await load("housing.tab")).filter((row) => row % 7 === 0);
  const code = `
ranks = rankdata(X, axis=1)
result = {name: below(pairs) for name, pairs in {
  "cosine": pdist(X, "cosine"),
  "hamming": pdist(X, "hamming"),
  "mahalanobis": pdist(X, "mahalanobis"),
  "pearson": pdist(X, "correlation") / 2,
  "pearson-absolute": 1 - abs(1 - pdist(X, "correlation")),
  "spearman": pdist(ranks, "correlation") / 2,
  "spearman-absolute": 1 - abs(1 - pdist(ranks, "correlation")),
  "jaccard": pdist(X > np.median(X, axis=0), "jaccard"),
}.items()}
result["flags"] = (X > np.median(X, axis=0)).T * 1`;
  const { flags, ...theirs } = await python(table, code);
  expect(Object.keys(theirs)).toHaveLength(8);
  for (const [metric, values] of Object.entries(theirs)) {
    const ours = computeDistances(metric === "jaccard" ? Table.from({ ...flags }) : table, {
      metric,
    });
    expect(largestGap(ours.values, values), metric).toBeLessThan(1e-8);
  }
});

test("every linkage has SciPy's heights and clusters", async () => {
  const table = await load("housing.tab");
  const code = `
trees = {name: hierarchy.linkage(X, name) for name in given["linkages"]}
result = {name: [Z[:, 2], hierarchy.fcluster(Z, 6, "maxclust")] for name, Z in trees.items()}`;
  const linkages = ["single", "average", "weighted", "complete", "ward"];
  const theirs = await python(table, code, { linkages });
  const firstOfEach = (labels) => Array.from(labels, (label) => labels.indexOf(label));
  for (const linkage of linkages) {
    const tree = clusterHierarchy(computeDistances(table), linkage);
    const [heights, labels] = theirs[linkage];
    expect(largestGap(tree.heights.slice(tree.size), heights), linkage).toBeLessThan(1e-8);
    expect(firstOfEach(cutDendrogram(tree, { count: 6 }))).toEqual(firstOfEach(labels));
  }
});
