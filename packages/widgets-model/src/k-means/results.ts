import { kMeansCentroids, kMeansVariable, type KMeans, type Silhouette } from "@kumquat/learn";
import { Variable, type Column, type Table } from "@kumquat/table";

export interface Scored {
  readonly model: KMeans;
  readonly silhouette: Silhouette;
}

export interface ClusterSummary {
  readonly name: string;
  readonly color: string;
  readonly rows: number;
  /** Absent if only a sample was scored. */
  readonly silhouette?: number;
}

const meta = (table: Table, name: string, data: Column["data"]): Column => ({
  variable: Variable.numeric(table.domain.uniqueName(name), { role: "meta" }),
  data,
});

/** The widget's two tables, and what the view says of each cluster. */
export function resultsOf(data: Table, { model, silhouette: { rows: scores } }: Scored) {
  const variable = kMeansVariable(model, data.domain.uniqueName("Cluster"));
  const [sizes, sums] = [new Float64Array(model.k), new Float64Array(model.k)];
  model.labels.forEach((cluster, row) => {
    sizes[cluster]++;
    sums[cluster] += scores?.[row] ?? 0;
  });
  const means = sums.map((sum, cluster) => sum / (sizes[cluster] || 1));
  const clusters = variable.values.map((name, cluster): ClusterSummary => {
    const summary = { name, color: variable.colors[cluster], rows: sizes[cluster] };
    return scores ? { ...summary, silhouette: means[cluster] } : summary;
  });

  const centres = kMeansCentroids(model);
  const name = centres.domain.uniqueName("Cluster");
  const centroids = centres.withColumns([
    {
      variable: Variable.categorical(name, variable.values, { role: "meta" }),
      data: variable.values,
    },
    meta(centres, "Rows", sizes),
    ...(scores ? [meta(centres, "Silhouette", means)] : []),
  ]);
  const annotated = data.withColumns([
    { variable, data: model.labels },
    ...(scores ? [meta(data, "Silhouette", scores)] : []),
  ]);
  return { annotated, centroids, clusters };
}
