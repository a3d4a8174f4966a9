import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { startApp, visit, workflow, openLab } from "../support/app.js";
import { at, WITH_LAB } from "../support/lab.js";

const PAIR = workflow({ n: ["lab/number", {}, at(0, 0)], a: ["lab/add", {}, at(200, 0)] }, [
  "n.value > a.value",
]);
const sent = (app) => app.link("Number", "Add").locator(".app-link-summary").textContent();

test("two tabs stay in step, and unsaved work outlasts a closed tab and a killed server", async () => {
  const app = await openLab(PAIR);
  const other = await visit(app.server.url);
  await (await other.open("Number")).getByRole("slider").fill("42");
  await expect.poll(() => sent(app)).toBe("42");
  await other.page.close();

  await app.server.stop("SIGKILL");
  const banner = app.page.getByText("The connection is lost");
  await banner.waitFor();
  await app.project.serve("flow.kq.json", ...WITH_LAB, "--port", new URL(app.server.url).port);
  await banner.waitFor({ state: "detached" });
  await expect.poll(app.notices).toContain("Your unsaved work has been restored.");
  await expect.poll(() => sent(app)).toBe("42");
  await app.save();
  expect(JSON.parse(app.project.read("flow.kq.json")).nodes[0].settings.value).toBe(42);
  // The browser itself reports each attempt to reconnect.
  expect(app.errors.splice(0).filter((text) => !/WebSocket connection/.test(text))).toEqual([]);
});

test("saving over a file that changed on disk asks first", async () => {
  const app = await openLab(PAIR);
  await (await app.open("Number")).getByRole("slider").fill("42");
  app.project.write({ "flow.kq.json": { ...PAIR, title: "Theirs" } });
  await app.page.keyboard.press("Control+s");
  await app.window("The file has changed").waitFor();
  await app.checkAccessibility();
  await app.button("Save as…").click();
  await app.page.getByLabel("File name").fill("ours");
  await app.page.keyboard.press("Enter");
  await app.page.getByText("Saved", { exact: true }).waitFor();
  expect(JSON.parse(app.project.read("ours.kq.json")).nodes[0].settings.value).toBe(42);

  await app.menu("File", "Open…");
  await app.file("flow.kq.json").dblclick();
  await app.button("Theirs").waitFor();
  await expect.poll(() => sent(app)).toBe("1");
});

test("someone else's workflow lists what it would do, and waits while the rest runs", async () => {
  const app = await openLab(
    workflow({ n: ["lab/number"], a: ["lab/add"], w: ["lab/write", { path: "out.txt" }] }, [
      "n.value > a.value",
      "a.value > w.value",
    ]),
  );
  const dialog = app.window("Do you trust these widgets?");
  expect(await dialog.innerText()).toContain(`Writes to ${app.project.path("out.txt")}`);
  await app.checkAccessibility();
  await app.button("Not now").click();
  await expect.poll(() => app.state("Write")).toBe("untrusted");
  expect([await app.state("Add"), existsSync(app.project.path("out.txt"))]).toEqual([
    "done",
    false,
  ]);
  await app.button("Review…").click();
  await app.trust();
  expect(app.project.read("out.txt")).toBe("2");
});

test("an Orange workflow opens with a report, and shows a Python Script's code", async () => {
  const ows = `<scheme version="2.0" title="Theirs"><nodes>
    <node id="0" name="File" title="File" qualified_name="Orange.widgets.data.owfile.OWFile" position="(0, 0)"/>
    <node id="1" name="Python Script" title="Tidy" qualified_name="Orange.widgets.data.owpythonscript.OWPythonScript" position="(200, 0)"/>
    </nodes><links><link id="0" source_node_id="0" sink_node_id="1" source_channel="Data" sink_channel="Data" enabled="true"/></links>
    <node_properties><properties node_id="1" format="literal">{'scriptText': 'out_data = in_data[:5]'}</properties></node_properties></scheme>`;
  const app = await startApp({ "theirs.ows": ows }, ["theirs.ows"]);
  expect(await app.window("Opened from Orange").innerText()).toContain("Tidy");
  await app.button("OK").click();
  expect(await (await app.open("Tidy")).innerText()).toContain("out_data = in_data[:5]");
  await app.menu("File", "Export as a script…");
  await app.page.getByText(/Tidy cannot be exported/).waitFor();
  await app.page.keyboard.press("Escape");

  await app.menu("File", "Export for Orange…");
  await app.page.getByLabel("File name").fill("back");
  await app.page.keyboard.press("Enter");
  await expect.poll(app.notices).toContain("its own default settings");
  expect(app.project.read("back.ows")).toContain("out_data = in_data[:5]");
});

test("a script is previewed, copied and downloaded", async () => {
  const app = await startApp({
    "flow.kq.json": workflow({ file: ["widgets-data/file", { sample: "iris" }] }),
  });
  await app.menu("File", "Export as a script…");
  const code = app.window("Export as a script").locator("pre");
  await expect.poll(() => code.textContent()).toContain('await file({}, { sample: "iris" })');
  await app.checkAccessibility();
  await app.button("Copy").click();
  expect(await app.page.evaluate(() => navigator.clipboard.readText())).toBe(
    await code.textContent(),
  );
  const [download] = await Promise.all([
    app.page.waitForEvent("download"),
    app.button("Download").click(),
  ]);
  expect(download.suggestedFilename()).toBe("flow.mjs");
  expect(readFileSync(await download.path(), "utf8")).toBe(await code.textContent());
});
