import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readTable } from "@kumquat/table";
import { describe, expect, test } from "vitest";
import { clusterHierarchy, computeDistances, distanceBetween, fitPca } from "./index.js";

const folder = process.env.KUMQUAT_ORANGE;
const { datasets } = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));

function expectClose(actual, expected) {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((value, i) => expect(Math.abs(actual[i] - value)).toBeLessThan(1e-4));
}

describe.each(Object.keys(datasets).filter((name) => datasets[name].distancesFromRow0ToRows1To5))(
  "%s",
  (name) => {
    const load = async () => (await readTable(join(folder, "datasets", name))).table;
    const cases = (key) => Object.entries(datasets[name][key] ?? {});

    test.each(cases("distancesFromRow0ToRows1To5"))(
      "has Orange's %s distances",
      async (key, row) => {
        const options = {
          metric: key.replace("Normalized", ""),
          normalize: /Normalized/.test(key),
        };
        const distances = computeDistances(await load(), options);
        expectClose(
          [1, 2, 3, 4, 5].map((other) => distanceBetween(distances, 0, other)),
          row,
        );
      },
    );

    test.each(cases("lastThreeMergeHeightsOnEuclideanNormalized"))(
      "has Orange's last merges with %s linkage",
      async (linkage, heights) => {
        const distances = computeDistances(await load(), { normalize: true });
        expectClose(clusterHierarchy(distances, linkage).heights.slice(-3), heights);
      },
    );

    test.each(cases("pcaVarianceRatio"))("has Orange's %s PCA variances", async (key, ratios) => {
      const options = { components: ratios.length, normalize: key === "normalized" };
      expectClose(fitPca(await load(), options).ratios, ratios);
    });
  },
);
