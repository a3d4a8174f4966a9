import { Table } from "@kumquat/table";
import { expect, test } from "vitest";
import { fit, logisticRegressionLearner, planEvaluation, testLearner } from "../../index.js";
import { TARGET } from "../test-support.js";

test.each([
  ["0 and 1", (row) => (row === 3 ? NaN : row % 2), "make it categorical in File or Edit Domain"],
  ["a few fractions", (row) => (row % 2) / 2, "Choose another target"],
  ["many whole values", (row) => row, "Choose another target"],
])("a classifier names the cure for a numeric target of %s", async (_, valueAt, cure) => {
  const x = Array.from({ length: 30 }, (_, row) => row);
  const data = Table.from({ x, y: x.map(valueAt) }, TARGET);
  const learner = logisticRegressionLearner();
  await expect(fit(learner, data)).rejects.toThrow(cure);
  await expect(testLearner(learner, planEvaluation(data))).rejects.toThrow(cure);
});
