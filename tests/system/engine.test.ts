import { discoverWidgets, Engine } from "@kumquat/core/host";
import { parseWorkflow } from "@kumquat/core/scheme";
import { expect, onTestFinished, test, vi } from "vitest";
import { LAB } from "../support/lab.js";
import { project, workflow } from "../support/project.js";

async function start(...args: Parameters<typeof workflow>) {
  const place = project();
  vi.stubEnv("KUMQUAT_HOME", place.home);
  const installation = await discoverWidgets({ addonDirs: [LAB] });
  const scheme = parseWorkflow(JSON.stringify(workflow(...args)), installation.registry);
  const engine = new Engine(scheme, installation, { baseDir: place.dir, interactive: true });
  onTestFinished(() => engine.close());
  const output = (id: string) => engine.status(id).outputs.value?.[0].summary.text;
  return { place, scheme, engine, output };
}

test("tasks run on other threads, and the memo outlives a worker that had to be ended", async () => {
  const { place, scheme, engine, output } = await start(
    { n: ["lab/number", { value: 3 }], s: ["lab/squares", { log: "log", spin: true }] },
    ["n.value > s.value"],
  );
  await expect.poll(() => engine.status("s").progress).toBe(50);
  scheme.setSettings("s", { spin: false, offset: 100 });
  await engine.settled();
  expect([output("s"), place.read("log"), engine.status("s").progress]).toEqual([
    "114",
    "3\n",
    undefined,
  ]);

  const parts: any = await engine.query("s", "parts");
  expect(parts.squares).toEqual(new Float64Array([1, 4, 9]));
  expect(parts.threads).not.toContain(parts.own);
  scheme.setSettings("n", { value: 2 });
  await engine.settled();
  expect([output("s"), place.read("log")]).toEqual(["105", "3\n2\n"]);
});

test("while more widgets spin than there are cores, queries are answered and other branches run", async () => {
  const spinners = ["a", "b", "c"];
  const { scheme, engine, output } = await start(
    {
      n: ["lab/number"],
      s: ["lab/squares", { log: "log" }],
      ...Object.fromEntries(spinners.map((id) => [id, ["lab/fault"]])),
    },
    ["s", ...spinners].map((id) => `n.value > ${id}.value`),
  );
  await engine.settled();
  for (const id of spinners) scheme.setSettings(id, { kind: "spin" });
  await expect.poll(() => engine.status("c").state).toBe("running");
  scheme.setSettings("s", { offset: 10 });
  await expect.poll(() => output("s")).toBe("11");
  expect(await engine.query("s", "parts")).toMatchObject({ squares: new Float64Array([1]) });

  for (const id of spinners) engine.stop(id);
  await engine.settled();
  expect(spinners.map((id) => [engine.status(id).state, output(id)])).toEqual(
    spinners.map(() => ["stopped", undefined]),
  );
});
