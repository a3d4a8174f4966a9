import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { project, ROOT, startApp } from "../support/app.js";
import { npmIn } from "../support/npm.js";
import type { Project } from "../support/project.js";

async function expectToWork(place: Project, spec: string) {
  await npmIn(place)("install", spec);
  place.command = [place.path("node_modules/.bin/kumquat")];
  const examples = "node_modules/kumquat/staged/node_modules/@kumquat/cli/dist/examples";
  const run = await place.kumquat("run", `${examples}/word-search.kq.json`, "--json");
  expect(run).toMatchObject({ code: 0 });
  expect(run.json().nodes[0].state).toBe("done");

  const app = await startApp({}, [], place);
  await app.page.getByRole("button", { name: /Explore the iris/ }).click();
  await (await app.open("Scatter Plot")).getByRole("figure").waitFor();
}

test("the repository installs as one package from its tarball", async () => {
  const place = project({ "package.json": { private: true } });
  const packed = await npmIn(place)("pack", ROOT);
  await expectToWork(place, `./${packed.trim().split("\n").at(-1)}`);
});

// npm installs every development tool and builds from nothing, which takes minutes.
test.runIf(process.env.KUMQUAT_TEST_GIT)("its last commit installs from a git URL", async () => {
  await expectToWork(project({ "package.json": { private: true } }), `git+${pathToFileURL(ROOT)}`);
});
