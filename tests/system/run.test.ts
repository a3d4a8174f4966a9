import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { WITH_LAB } from "../support/lab.js";
import { KUMQUAT, project, workflow } from "../support/project.js";

const chain = (middle: [string, object?, object?]) =>
  workflow({ n: ["lab/number", { value: 5 }], middle, below: ["lab/add"], beside: ["lab/add"] }, [
    "n.value > middle.value",
    "middle.value > below.value",
    "n.value > beside.value",
  ]);
const statesOf = (result: any) =>
  Object.fromEntries(result.json().nodes.map(({ id, state }: any) => [id, state]));

test.each([
  ["throw", /reading 'field'/],
  ["type", /must be a Number, not 'seven'/],
  ["exit", /ended its thread, with exit code 3/],
  ["hog", /ran out of memory/],
  ["spin", /timed out after 8 seconds/],
])("a run that goes wrong by %s affects only its node and those below", async (kind, message) => {
  const place = project({ "flow.kq.json": chain(["lab/fault", { kind }]) });
  place.env.KUMQUAT_WORKER_MEMORY = "96";
  const result = await place.kumquat(
    "run",
    "flow.kq.json",
    "--json",
    "--timeout",
    kind === "spin" ? "8" : "100",
    ...WITH_LAB,
  );
  expect([result.code, statesOf(result)]).toEqual([
    1,
    { n: "done", middle: "error", below: "idle", beside: "done" },
  ]);
  expect(result.json().nodes[1].messages[0].text).toMatch(message);
  expect(result.stderr).not.toMatch(/^\s+at /m);
});

test("old settings are migrated, --set names a node by title, and an on-demand node runs once", async () => {
  const place = project({
    "sub/flow.kq.json": chain(["lab/add", { plus: 10 }, { title: "A.B = C", onDemand: true }]),
  });
  const run = (...flags: string[]) =>
    place.kumquat(
      "run",
      "sub/flow.kq.json",
      "--out",
      "below.Value=out.json",
      ...flags,
      ...WITH_LAB,
    );
  expect([(await run()).code, place.read("out.json")]).toEqual([0, "16\n"]);
  expect([(await run("--set", "A.B = C.amount=20")).code, place.read("out.json")]).toEqual([
    0,
    "26\n",
  ]);
});

test.each([
  [["run"], /missing required argument/],
  [["run", "flow.kq.json", "--set", "nobody.value=1"], /The nodes are "n"/],
  [["run", "flow.kq.json", "--set", "n.valeu=1"], /no setting "valeu"/],
  [["run", "flow.kq.json", "--out", "n.table=x"], /no output "table"/],
  [["run", "flow.mjs", "--json"], /A script takes no/],
  [["rnu"], /neither a command nor a file/],
])("%j is wrong usage", async (args, message) => {
  const { code, stderr } = await project({ "flow.kq.json": chain(["lab/add"]) }).kumquat(
    ...args,
    ...WITH_LAB,
  );
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("a placeholder names what to install, and fails the run", async () => {
  const result = await project({ "flow.kq.json": chain(["kumquat-addon-gone/thing"]) }).kumquat(
    "run",
    "flow.kq.json",
    "--json",
    ...WITH_LAB,
  );
  expect([result.code, statesOf(result)]).toEqual([
    1,
    { n: "done", middle: "missing", below: "idle", beside: "done" },
  ]);
  expect(result.stderr).toContain("Install the add-on kumquat-addon-gone");
});

test("a damaged file is named with the place by run and by the canvas, and is left as it is", async () => {
  const text = '{\n  "kumquat": 1,\n  "nodes": [}\n';
  const place = project({ "flow.kq.json": text });
  for (const args of [["run"], ["--no-browser", "--port", "0"]]) {
    const { code, stderr } = await place.kumquat(...args, "flow.kq.json");
    expect([code, stderr, place.read("flow.kq.json")]).toEqual([
      1,
      expect.stringMatching(/flow.kq.json.*line 3/),
      text,
    ]);
  }
});

const writer = (settings: object) =>
  workflow({ n: ["lab/number"], w: ["lab/write", settings] }, ["n.value > w.value"]);

test("an unsafe node runs only with --trust", async () => {
  const place = project({ "flow.kq.json": writer({ path: "out.txt" }) });
  const refused = await place.kumquat("run", "flow.kq.json", "--json", ...WITH_LAB);
  expect([refused.code, statesOf(refused).w, existsSync(place.path("out.txt"))]).toEqual([
    1,
    "untrusted",
    false,
  ]);
  expect([
    (await place.kumquat("run", "flow.kq.json", "--trust", ...WITH_LAB)).code,
    place.read("out.txt"),
  ]).toEqual([0, "1"]);
});

test("Ctrl-C in the middle of a write leaves the old file, no temporary one and no process", async () => {
  const place = project({
    "flow.kq.json": writer({ path: "out.txt", endless: true }),
    "out.txt": "old",
  });
  const options = { cwd: place.dir, env: { ...process.env, ...place.env }, detached: true };
  const child = spawn(
    process.execPath,
    [KUMQUAT, "run", "flow.kq.json", "--trust", ...WITH_LAB],
    options,
  );
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  await expect.poll(() => readdirSync(place.dir).some((name) => name.endsWith(".tmp"))).toBe(true);
  // A terminal signals the whole group.
  process.kill(-Number(child.pid), "SIGINT");
  expect([(await once(child, "close"))[0], stderr]).toEqual([
    1,
    expect.stringContaining("interrupted"),
  ]);
  expect([readdirSync(place.dir).sort(), place.read("out.txt")]).toEqual([
    ["flow.kq.json", "out.txt"],
    "old",
  ]);
  expect(() => process.kill(-Number(child.pid), 0)).toThrow("ESRCH");
});
