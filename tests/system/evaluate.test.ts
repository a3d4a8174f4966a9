import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";

// A learner from an add-on that lives outside the project, in the engine's worker threads.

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

const folder = mkdtempSync(join(tmpdir(), "kumquat-evaluate-"));
const command = fileURLToPath(new URL("../../packages/cli/bin/kumquat.js", import.meta.url));
const write = (name: string, text: string) => writeFileSync(join(folder, name), text);
let nodes;

function column(output: string, name: string): string[] {
  const lines = readFileSync(join(folder, `${output}.csv`), "utf8")
    .trim()
    .split(/\r?\n/);
  const [names, ...rows] = lines.map((line) => line.split(","));
  return rows.map((row) => row[names.indexOf(name)]);
}

beforeAll(async () => {
  mkdirSync(join(folder, "addon"));
  write("addon/index.js", ADDON);
  const kumquat = { api: 1, widgets: [{ module: "./index.js", category: { name: "Centroid" } }] };
  const manifest = { name: "kumquat-addon-centroid", type: "module", keywords: ["kumquat-addon"] };
  write("addon/package.json", JSON.stringify({ ...manifest, version: "1.0.0", kumquat }));
  // The classes lie around 10 and 110, but one "low" row of the 40 is among the high ones.
  const rows = Array.from({ length: 20 }, (_, i) => `${i || 100}\tlow\n${100 + i}\thigh\n`);
  write("train.tab", `x\ty\nc\td\n\tclass\n${rows.join("")}`);
  write("new.csv", "note,x\nfirst,3.5\nsecond,120.5\n");

  const node = (id, widget, settings = {}) => ({ id, widget, settings });
  const links = `train.data own.data, new.data predictions.data, own.model predictions.models,
    train.data test.data, broken.learner test.learners, own.learner test.learners,
    train.data curve.data, own.learner curve.learners`;
  const workflow = {
    kumquat: 1,
    nodes: [
      node("train", "@kumquat/widgets-data/file", { path: "train.tab" }),
      node("new", "@kumquat/widgets-data/file", { path: "new.csv" }),
      node("own", "kumquat-addon-centroid/centroid"),
      node("broken", "kumquat-addon-centroid/centroid", { broken: true }),
      node("test", "@kumquat/widgets-model/test-and-score"),
      node("curve", "@kumquat/widgets-model/learning-curve", { steps: 2 }),
      node("predictions", "@kumquat/widgets-model/predictions"),
    ],
    links: links
      .split(/,\s+/)
      .map((link) => ({ from: link.split(" ")[0], to: link.split(" ")[1] })),
  };
  write("flow.kq.json", JSON.stringify(workflow));
  const outputs = ["test.scores", "curve.scores", "predictions.predictions"];
  const args = ["run", "flow.kq.json", "--addon", "addon", "--json"];
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [command, ...args, ...outputs.flatMap((output) => ["--out", `${output}=${output}.csv`])],
    { cwd: folder, env: { ...process.env, KUMQUAT_HOME: join(folder, "home") } },
  );
  ({ nodes } = JSON.parse(stdout));
});

afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("a third party's learner is cross-validated, and its broken twin costs only itself", () => {
  expect(column("test.scores", "CA")).toEqual(["", "0.975"]);
  const { state, messages } = nodes.find(({ id }) => id === "test");
  expect(state).toBe("done");
  expect(messages).toMatchObject([
    { level: "warning", text: expect.stringMatching(/^Centroid: .*Out of bounds/) },
  ]);
});

test("it has a learning curve", () => {
  expect(column("curve.scores", "Rows")).toEqual(["16", "32"]);
  expect(column("curve.scores", "CA")).toEqual(["0.975", "0.975"]);
});

test("its model predicts new data", () => {
  expect(column("predictions.predictions", "Centroid")).toEqual(["low", "high"]);
});
