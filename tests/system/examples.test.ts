import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { project, ROOT, workflow } from "../support/project.js";
import { expectSameAsScript, expectTypesToHold, linkModules } from "../support/scripts.js";

const examples = readdirSync(join(ROOT, "examples")).filter((name) => name.endsWith(".kq.json"));
const scripts: Record<string, string> = {};

function withExamples() {
  const place = project();
  cpSync(join(ROOT, "examples"), place.dir, { recursive: true });
  linkModules(place);
  return place;
}

test.each(examples)("%s runs, and its script gives the same results", async (name) => {
  const { nodes, script } = await expectSameAsScript(withExamples(), name);
  scripts[name.replace(".kq.json", ".mjs")] = script;
  expect(nodes.filter(({ state }) => state !== "done" && state !== "idle")).toEqual([]);
});

test("the exported scripts pass the type check", async () => {
  const place = withExamples();
  place.write(scripts);
  for (const flow of ["fetch/fetch", "compare-classifiers", "sparql"]) {
    const converted = await place.kumquat("convert", `${flow}.kq.json`, `${flow}-typed.ts`);
    expect(converted).toMatchObject({ code: 0 });
  }
  await expectTypesToHold(place, ["*.mjs", "**/*.ts"]);
});

test("editing a parameter in a script changes the result as it does in the workflow", async () => {
  const flow = workflow(
    {
      file: ["widgets-data/file", { sample: "iris" }],
      tree: ["widgets-model/tree", { maxDepth: 3 }],
      score: ["widgets-model/test-and-score"],
    },
    ["file.data > score.data", "tree.learner > score.learners"],
  );
  const place = project({ "flow.kq.json": flow });
  await place.kumquat("convert", "flow.kq.json", "deep.mjs");
  place.write({ "edited.mjs": place.read("deep.mjs").replace("maxDepth: 3", "maxDepth: 1") });
  await place.kumquat(
    "run",
    "flow.kq.json",
    "--set",
    "tree.maxDepth=1",
    "--out",
    "score.scores=scores.json",
  );
  const [{ CA }] = JSON.parse(place.read("scores.json"));
  // One split cannot tell three species of equal number apart.
  expect(CA).toBeCloseTo(2 / 3);
  const printed = async (name: string) => (await place.kumquat("run", name)).stdout;
  expect(await printed("edited.mjs")).toMatch(/\b0\.66[67]/);
  expect(await printed("deep.mjs")).not.toMatch(/\b0\.66[67]/);
});
