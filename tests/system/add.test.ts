import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { connect } from "../support/client.js";
import { addonFiles, FIRST_ROWS } from "../support/lab.js";
import { exec, project, type Project } from "../support/project.js";

const NAME = "kumquat-addon-example";
const source = (code = FIRST_ROWS) => addonFiles(NAME, code, { folder: "source" });
const isThere = async (place: Project) =>
  (await place.kumquat("widgets")).stdout.includes("First Rows");

async function commit(place: Project) {
  const who = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"];
  for (const args of [["init"], ["add", "."], [...who, "commit", "-m", "Add"]]) {
    expect(await exec(["git", ...args], { cwd: place.path("source") })).toMatchObject({ code: 0 });
  }
  return `git+${pathToFileURL(place.path("source"))}`;
}

test("an add-on installs from a folder without its scripts, outlasts a broken update, and is removed", async () => {
  const place = project(source());
  const mark = `node -e "fs.writeFileSync(process.env.MARK, '')"`;
  const scripts = { prepare: mark, prepack: mark, postinstall: mark };
  place.write({
    "source/package.json": { ...JSON.parse(place.read("source/package.json")), scripts },
  });
  place.env.MARK = place.path("ran");
  expect(await place.kumquat("add", "source")).toMatchObject({ code: 0 });
  expect(existsSync(place.path("ran"))).toBe(false);

  place.write(source('throw new Error("No luck.")'));
  const update = await place.kumquat("add", NAME);
  expect([update.code, update.stderr]).toEqual([
    1,
    expect.stringMatching(/nothing has changed.*No luck/),
  ]);
  expect(await isThere(place)).toBe(true);
  expect(await place.kumquat("remove", NAME)).toMatchObject({ code: 0 });
  expect(await isThere(place)).toBe(false);
});

test("a git add-on must be prebuilt, and is told so", async () => {
  const { "source/index.js": _built, ...unbuilt } = source();
  const place = project(unbuilt);
  expect((await place.kumquat("add", await commit(place))).stderr).toContain("must be prebuilt");
  place.write(source());
  expect(await place.kumquat("add", await commit(place))).toMatchObject({ code: 0 });
  expect(await isThere(place)).toBe(true);
});

test("an install that is killed leaves the add-ons as they were, and the next one works", async () => {
  const place = project(source());
  await place.kumquat("add", "source");
  const registry = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void registry.close());
  await once(registry, "listening");
  const npm_config_registry = `http://127.0.0.1:${(registry.address() as any).port}`;
  const env = { ...process.env, ...place.env, npm_config_registry };
  const [program, ...args] = [...place.command, "add", "kumquat-addon-slow"];
  const child = spawn(program, args, { cwd: place.dir, env, stdio: "ignore" });
  const [, response] = await once(registry, "request");
  child.kill("SIGKILL");
  await once(child, "exit");
  registry.on("request", (_request, later) => later.writeHead(404).end());
  response.writeHead(404).end();
  expect(await isThere(place)).toBe(true);
  expect(await place.kumquat("remove", NAME)).toMatchObject({ code: 0 });
});

test("the canvas picks up a rebuild of an --addon", async () => {
  const place = project(source());
  const client = await connect((await place.serve("--addon", "source")).url);
  const name = () => client.snapshot().catalog.widgets.find(({ id }) => id === "first-rows")?.name;
  expect(name()).toBe("First Rows");
  place.write(source(FIRST_ROWS.replace('"First Rows"', '"Top Rows"')));
  await expect.poll(name).toBe("Top Rows");
});
