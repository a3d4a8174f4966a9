import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readTable } from "@kumquat/table";
import { expect, test } from "vitest";
import { scoreFeatures } from "../index.js";

const folder = process.env.KUMQUAT_ORANGE ?? "";
const { datasets } = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
const ranked = Object.keys(datasets).filter((name) => datasets[name].rank);

test.each(ranked)("the feature scores of %s are Orange's", async (name) => {
  const { table } = await readTable(join(folder, "datasets", name));
  const features = table.domain.features.map((feature) => feature.name);
  for (const [method, expected] of Object.entries(datasets[name].rank)) {
    expect(features).toEqual(Object.keys(expected));
    scoreFeatures(table, method).forEach((score, index) => {
      const label = `${method} of ${features[index]}`;
      expect(Math.abs(score - expected[features[index]]), label).toBeLessThan(1e-4);
    });
  }
});
