import { expect, test } from "vitest";
import { project, workflow } from "../support/project.js";

const ADDON = `
import { defineWidget, input, output, z } from "@kumquat/core";
import { defineLearner, fit, LearnerSignal, ModelSignal } from "@kumquat/learn";
import { TableSignal } from "@kumquat/table";

export const centroidLearner = defineLearner({
  id: "kumquat-addon-centroid/centroid",
  name: "Centroid",
  targets: ["categorical"],
  options: z.object({ broken: z.boolean().default(false) }),
  fit(data, { broken }, { target }) {
    if (broken) throw new RangeError("Out of bounds");
    const [x, classes] = [data.numbers("x"), data.codes(target.name)];
    return target.values.map((_, code) => {
      const own = x.filter((_, row) => classes[row] === code);
      return own.reduce((a, b) => a + b) / own.length;
    });
  },
  predict: (means, data) =>
    [...data.numbers("x")].flatMap((x) => means.map((mean) => 1 / (1 + Math.abs(x - mean)))),
});

export const centroid = defineWidget({
  id: "centroid",
  name: "Centroid",
  inputs: { data: input(TableSignal) },
  outputs: { learner: output(LearnerSignal), model: output(ModelSignal) },
  settings: centroidLearner.options,
  async run({ data }, options) {
    const learner = centroidLearner(options);
    return { learner, model: data && (await fit(learner, data)) };
  },
});
`;

const MANIFEST = {
  name: "kumquat-addon-centroid",
  version: "1.0.0",
  type: "module",
  keywords: ["kumquat-addon"],
  kumquat: { api: 1, widgets: [{ module: "./index.js", category: { name: "Centroid" } }] },
};

const FLOW = workflow(
  {
    train: ["widgets-data/file", { path: "train.tab" }],
    new: ["widgets-data/file", { path: "new.csv" }],
    own: ["kumquat-addon-centroid/centroid"],
    broken: ["kumquat-addon-centroid/centroid", { broken: true }],
    test: ["widgets-model/test-and-score"],
    curve: ["widgets-model/learning-curve", { steps: 2 }],
    predictions: ["widgets-model/predictions"],
  },
  [
    ...["own", "test", "curve"].map((id) => `train.data > ${id}.data`),
    "broken.learner > test.learners",
    "own.learner > test.learners",
    "own.learner > curve.learners",
    "new.data > predictions.data",
    "own.model > predictions.models",
  ],
);

test("a third party's learner is tested, traced and applied on the worker threads", async () => {
  // The classes lie around 10 and 110, but one "low" row of the 40 is among the high ones.
  const rows = Array.from({ length: 20 }, (_, i) => `${i || 100}\tlow\n${100 + i}\thigh\n`);
  const folder = project({
    "addon/index.js": ADDON,
    "addon/package.json": MANIFEST,
    "train.tab": `x\ty\nc\td\n\tclass\n${rows.join("")}`,
    "new.csv": "note,x\nfirst,3.5\nsecond,120.5\n",
    "flow.kq.json": FLOW,
  });
  const outputs = ["test.scores", "curve.scores", "predictions.predictions"];
  const saving = outputs.flatMap((output) => ["--out", `${output}=${output}.csv`]);
  const run = await folder.kumquat("run", "flow.kq.json", "--addon", "addon", "--json", ...saving);
  function column(output: string, name: string): string[] {
    const lines = folder.read(`${output}.csv`).trim().split(/\r?\n/);
    const [names, ...cells] = lines.map((line) => line.split(","));
    return cells.map((row) => row[names.indexOf(name)]);
  }

  expect(run.code, run.stderr).toBe(0);
  expect(column("test.scores", "CA")).toEqual(["", "0.975"]);
  expect(run.json().nodes.find(({ id }) => id === "test").messages).toMatchObject([
    { level: "warning", text: expect.stringMatching(/^Centroid: .*Out of bounds/) },
  ]);
  expect(column("curve.scores", "Rows")).toEqual(["16", "32"]);
  expect(column("curve.scores", "CA")).toEqual(["0.975", "0.975"]);
  expect(column("predictions.predictions", "Centroid")).toEqual(["low", "high"]);
});
