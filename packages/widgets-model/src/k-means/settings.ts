import { z } from "@kumquat/core";

const clusters = z.int().min(2).max(1000);
const inRange = { when: { choose: ["silhouette"] } };
const search = { section: "Search" };

export const settings = z.object({
  choose: z
    .enum(["fixed", "silhouette"])
    .default("fixed")
    .meta({
      title: "Number of clusters",
      control: "radio",
      labels: { fixed: "Fixed", silhouette: "Best in a range, by silhouette" },
    }),
  k: clusters.default(3).meta({ title: "Clusters", when: { choose: ["fixed"] } }),
  from: clusters.default(2).meta(inRange),
  to: clusters.default(8).meta(inRange),
  /** The number that the user preferred to the best of the range. */
  picked: clusters.nullable().default(null).meta({ kind: "selection" }),
  normalize: z.boolean().default(true).meta({ title: "Normalize features" }),
  initialization: z
    .enum(["k-means++", "random"])
    .default("k-means++")
    .meta({ title: "First centres", labels: { "k-means++": "k-means++" }, ...search }),
  starts: z.int().min(1).max(10_000).default(10).meta(search),
  iterations: z
    .int()
    .min(1)
    .default(300)
    .meta({ title: "Iteration limit", ...search }),
  seed: z
    .int()
    .default(0)
    .meta({ title: "Random seed", ...search }),
});
