import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { freePort, publishAll, startRegistry } from "../../tools/verdaccio.js";
import { project, startApp, workflow } from "../support/app.js";
import { codeOf } from "../support/docs.js";
import { npmIn } from "../support/npm.js";

const ADDON = "kumquat-addon-words";
const storage = mkdtempSync(join(tmpdir(), "kumquat-registry-"));
const registry = await startRegistry(storage, await freePort());
afterAll(async () => (await registry.stop(), rmSync(storage, { recursive: true })));

test("an add-on goes from a scaffold through a registry to an analyst's canvas, and away and back", async () => {
  await publishAll(registry.url);
  const place = project({
    "package.json": { private: true },
    "notes.csv": "note\nA ripe kumquat on a tree\nA lime on a plate\nKumquat jam in a jar\n",
  });
  Object.assign(place.env, registry.env);
  const npm = npmIn(place);
  place.command = [process.execPath, place.path("node_modules/@kumquat/cli/bin/kumquat.js")];
  async function widgets() {
    const found = (await place.kumquat("widgets", "--json")).json();
    expect(found.problems).toEqual([]);
    return found.widgets.map(({ name }) => name);
  }

  await npm("install", "@kumquat/cli");
  expect(await widgets()).toContain("Scatter Plot");
  expect(await widgets()).not.toContain("Word Finder");
  expect(await npm("ls", "--all", "--parseable")).not.toMatch(/vitest|tsup|esbuild|vite\b/);
  await npm("install", "@kumquat/addon-text");
  expect(await widgets()).toContain("Word Finder");

  // The scaffold's own files stay untouched. The tutorial adds a widget beside them.
  expect(await place.kumquat("new", `../${ADDON}`)).toMatchObject({ code: 0 });
  const inAddon = npmIn(place, `../${ADDON}`);
  await inAddon("install");
  for (const [name, code] of Object.entries(codeOf("docs/tutorial.md")))
    place.write({ [`../${ADDON}/${name}`]: code });
  const definition = `../${ADDON}/src/word-finder/widget.ts`;
  place.write({
    [definition]: place
      .read(definition)
      .replace('name: "Word Finder",', '$&\n  view: "./word-finder/view.js",'),
  });
  expect(await inAddon("test")).toMatch(/Test Files +4 passed/);
  await inAddon("publish");

  expect(await place.kumquat("add", ADDON)).toMatchObject({ code: 0 });
  const flow = workflow(
    {
      file: ["widgets-data/file", { path: "notes.csv" }],
      find: [`${ADDON}/word-finder`, { column: "note" }],
      pick: [`${ADDON}/row-picker`],
    },
    ["file.data > find.data", "find.matching > pick.data"],
  );
  place.write({ "flow.kq.json": flow });
  const app = await startApp({}, ["flow.kq.json"], place);
  const finder = await app.open("Word Finder");
  await finder.getByLabel("Word").fill("kumquat");
  await finder.getByText("Found in 2 documents.").waitFor();
  const picker = await app.open("Row Picker");
  await app.button("Next row").click();
  await picker.getByText("note: Kumquat jam in a jar").waitFor();
  await app.save();
  const saved = place.read("flow.kq.json");

  await app.button("Add-ons").click();
  await app.button("Remove", app.page.getByLabel(ADDON, { exact: true })).click();
  await app.page.getByText(`${ADDON} is removed.`).waitFor();
  await expect.poll(() => app.state("Row Picker")).toBe("missing");
  await app.page.keyboard.press("Escape");
  await app.menu("File", "New");
  await app.menu("File", "Open…");
  await app.file("flow.kq.json").dblclick();
  await expect.poll(() => app.state("Row Picker")).toBe("missing");
  await app.menu("File", "Save as…");
  await app.page.getByLabel("File name").fill("without");
  await app.page.keyboard.press("Enter");
  await expect.poll(() => place.read("without.kq.json")).toBe(saved);

  await app.open("Row Picker");
  await app.button(`Install ${ADDON}…`).click();
  await app.button("Search").click();
  await app.button("Install", app.page.getByRole("list", { name: "Found" })).click();
  await app.page.getByText(`${ADDON} is installed.`).waitFor();
  await app.checkAccessibility();
  await app.page.keyboard.press("Escape");
  await picker.getByText("note: Kumquat jam in a jar").waitFor();

  const failed = await place.kumquat("add", "kumquat-addon-absent");
  expect([failed.code, failed.stderr]).toEqual([
    1,
    expect.stringMatching(/nothing has changed[^]*404/),
  ]);
  expect(await widgets()).toContain("Row Picker");
});
