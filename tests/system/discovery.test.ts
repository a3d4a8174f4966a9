import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { WidgetDiscovery } from "@kumquat/core/host";
import { WidgetRegistry } from "@kumquat/core/scheme";
import { expect, test } from "vitest";
import { addonFiles, FIRST_ROWS, LAB } from "../support/lab.js";
import { project, workflow, type Project } from "../support/project.js";

const listed = async (place: Project, ...flags: string[]) => {
  const { widgets, problems } = (await place.kumquat("widgets", "--json", ...flags)).json();
  const names = Object.fromEntries(
    widgets.map((widget: any) => [widget.qualifiedName, widget.name]),
  );
  return {
    names,
    problems: Object.fromEntries(
      problems.map((problem: any) => [problem.package, problem.message]),
    ),
  };
};
const NOTE_IMPORT = `import { appendFileSync } from "node:fs"; appendFileSync("imports.log", "x");`;

test("each broken add-on is listed with its cause, and everything else loads", async () => {
  const place = project({
    ...addonFiles("a-exits", "process.exit(4);"),
    ...addonFiles("b-hangs", "while (true);"),
    ...addonFiles("c-throws", 'throw new Error("No network here");'),
    ...addonFiles("d-future", FIRST_ROWS, { manifest: { api: 2 } }),
    ...addonFiles("e-malformed", FIRST_ROWS, { manifest: { widgets: "index.js" } }),
    ...addonFiles("f-unbuilt", FIRST_ROWS, {
      manifest: { widgets: [{ module: "./dist/index.js" }] },
    }),
    ...addonFiles("g-host", FIRST_ROWS, { manifest: { host: ">=99" } }),
    "node_modules/h-json/package.json": '{ "kumquat": ',
    ...addonFiles("z-good", FIRST_ROWS),
  });
  place.env.KUMQUAT_IMPORT_TIMEOUT = "5";
  const { names, problems } = await listed(place);
  expect(names).toMatchObject({
    "z-good/first-rows": "First Rows",
    "@kumquat/widgets-data/file": "File",
  });
  expect(problems).toEqual({
    "a-exits": expect.stringContaining("exited on import, with code 4"),
    "b-hangs": expect.stringContaining("time limit"),
    "c-throws": expect.stringContaining("No network here"),
    "d-future": expect.stringContaining("api 2"),
    "e-malformed": expect.stringContaining("kumquat.widgets"),
    "f-unbuilt": expect.stringContaining("does not exist"),
    "g-host": expect.stringContaining("needs Kumquat >=99"),
    "h-json": expect.stringContaining("package.json cannot be read"),
  });
});

test("a warm start imports nothing, failures included, until a file or the cache changes", async () => {
  const place = project({
    ...addonFiles("good", NOTE_IMPORT + FIRST_ROWS),
    ...addonFiles("bad", `${NOTE_IMPORT} throw 1;`),
  });
  const cold = await listed(place);
  rmSync(place.path("imports.log"));
  expect(await listed(place)).toEqual(cold);
  expect(existsSync(place.path("imports.log"))).toBe(false);

  place.write(addonFiles("good", FIRST_ROWS.replace("First Rows", "Top Rows")));
  const changed = await listed(place);
  expect(changed.names["good/first-rows"]).toBe("Top Rows");

  const cache = join(place.home, "cache/discovery");
  for (const name of readdirSync(cache)) writeFileSync(join(cache, name), "\0{ damaged");
  expect(await listed(place)).toEqual(changed);
});

test("--addon comes before the project, and a linked package gets the host's core, not its own", async () => {
  const place = project({
    ...addonFiles("twice", FIRST_ROWS.replace("First Rows", "From the flag"), {
      folder: "elsewhere",
    }),
    ...addonFiles("twice", FIRST_ROWS, { folder: "store/twice" }),
    "store/node_modules/@kumquat/core/package.json": { name: "@kumquat/core", main: "index.js" },
    "store/node_modules/@kumquat/core/index.js": "throw new Error('The wrong copy');",
    "flow.kq.json": workflow(
      { file: ["widgets-data/file", { sample: "iris" }], first: ["twice/first-rows"] },
      ["file.data > first.data"],
    ),
  });
  mkdirSync(place.path("node_modules"));
  symlinkSync(place.path("store/twice"), place.path("node_modules/twice"), "junction");
  expect((await listed(place, "--addon", "elsewhere")).names["twice/first-rows"]).toBe(
    "From the flag",
  );
  expect(
    (await place.kumquat("run", "flow.kq.json", "--json")).json().nodes[1].outputs.head.rows,
  ).toBe(10);
});

test("an add-on can import another that is installed elsewhere", async () => {
  const code = FIRST_ROWS.replace(
    'import { TableSignal } from "@kumquat/table"',
    'import { CorpusSignal as TableSignal } from "@kumquat/addon-text"',
  );
  const { names, problems } = await listed(project(addonFiles("wordy", code)));
  expect([names["wordy/first-rows"], problems]).toEqual(["First Rows", {}]);
});

test("discovery also takes a module, a loader and descriptions, and hands them to any handler", async () => {
  const registry = new WidgetRegistry();
  await new WidgetDiscovery(registry).processLoader((own) =>
    own.processModule(join(LAB, "index.js"), { category: "Mine" }),
  );
  expect(registry.widgets("Mine").map(({ qualifiedName }) => qualifiedName)).toContain(
    "local/number",
  );

  const heard: string[] = [];
  const discovery = new WidgetDiscovery({
    handleCategory: ({ name }) => heard.push(name),
    handleWidget: ({ id }) => heard.push(id),
  });
  discovery.processIterable([registry.category("Mine"), registry.widget("local/add")]);
  await discovery.processLoader(() => Promise.reject(new Error("Out of order")));
  expect([heard, discovery.problems]).toMatchObject([
    ["Mine", "add"],
    [{ message: "Out of order" }],
  ]);
});
