import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Frame, Locator } from "playwright-core";
import { expect, it } from "vitest";
import { serve } from "../../packages/addon-pipeline/src/test-support/surroundings.js";
import { ROOT, startApp, workflow } from "../support/app.js";

async function write(editor: Locator, code: string) {
  await editor.click();
  await editor.press("Control+a");
  await editor.page().keyboard.insertText(code);
}

it("runs a script once for each request, shows its lines, and loses no edit", async () => {
  const count = `require("fs").appendFileSync(ctx.paths.resolve("runs"), "x");\n`;
  const app = await startApp({
    "flow.kq.json": workflow({ script: ["addon-pipeline/script", { code: count }] }),
  });
  await app.settled();
  expect([await app.state("Script"), existsSync(app.project.path("runs"))]).toEqual([
    "untrusted",
    false,
  ]);
  await app.trust();
  const window = await app.open("Script");
  const editor = window.getByRole("textbox", { name: "Code" });
  const printed = () => window.getByRole("group", { name: "Console" }).innerText();

  await write(
    editor,
    `${count}const rows: object[] = [{ a: 1 }, { a: 2 }];\nconsole.log("<b>");\noutputs.data = rows;`,
  );
  await app.button("Run", window).click();
  await expect.poll(printed).toMatch(/<b>\s+line 3/);
  await app.settled();
  expect([await app.summary("Script"), app.project.read("runs")]).toEqual([
    expect.stringContaining("2"),
    "xx",
  ]);

  await write(editor, "\nnull.fruit;");
  await editor.press("Control+Enter");
  await expect.poll(printed).toMatch(/TypeError.*\s+line 2/);
  expect(await window.locator(".kq-failed-line").innerText()).toBe("null.fruit;");
  await app.checkAccessibility();

  await write(editor, `console.log("stuck"); await 0; /^(a+)+$/.test("a".repeat(60) + "!");`);
  await editor.press("Control+Enter");
  await expect.poll(printed).toContain("stuck");
  await app.button("Stop", window).click();
  await expect.poll(() => app.state("Script")).toBe("stopped");

  await write(editor, "outputs.value = 42;");
  await app.save();
  await expect.poll(() => app.project.read("flow.kq.json")).toContain("outputs.value = 42;");
  await expect.poll(() => app.summary("Script")).toContain("42");
});

it("fetches a typed URL once, and reads and transforms what came", async () => {
  const harvest = readFileSync(join(ROOT, "examples/fetch/harvest.xml"));
  const { url, requests } = await serve((reply) =>
    reply.setHeader("content-type", "text/xml").end(harvest),
  );
  const app = await startApp({
    "flow.kq.json": workflow(
      {
        fetch: ["addon-pipeline/url-read", { method: "POST" }],
        xslt: ["addon-pipeline/xslt", { result: "crates.csv" }, { onDemand: true }],
        table: ["addon-pipeline/bundle-to-table"],
      },
      ["fetch.bundle > xslt.bundle", "xslt.bundle > table.bundle"],
    ),
  });
  const fetching = await app.open("URL Read");
  await fetching.getByLabel("URL", { exact: true }).fill(`${url}/harvest`);
  await app.button("Fetch", fetching).click();
  await expect.poll(() => fetching.innerText()).toContain("harvest.xml");
  await app.settled();
  expect(requests.map(({ method }) => method)).toEqual(["POST"]);
  await app.checkAccessibility();
  await app.close("URL Read");

  const transforming = await app.open("XSLT");
  await write(
    transforming.getByRole("textbox", { name: "Stylesheet", exact: true }),
    `<stylesheet version="1.0" xmlns="http://www.w3.org/1999/XSL/Transform"><output method="text"/>
    <template match="/"><text>fruit,kg</text><for-each select="//crate">
    <value-of select="concat('&#10;', @fruit, ',', @kg)"/></for-each></template></stylesheet>`,
  );
  await app.button("Transform", transforming).click();
  await expect.poll(() => transforming.innerText()).toContain("Limón,86.25");
  await app.checkAccessibility();
  await app.close("XSLT");

  const reading = await app.open("Bundle to Table");
  expect(await app.summary("Bundle to Table")).toContain("6");
  await reading.getByLabel("Role of fruit").selectOption("Skip");
  await reading.getByRole("button", { name: "Reset the columns" }).waitFor();
  await app.checkAccessibility();
});

it("shows a site that can reach its own files and nothing else, and deploys it", async () => {
  const outside = await serve((reply) => reply.setHeader("access-control-allow-origin", "*").end());
  const app = await startApp({
    "site/index.html": `<!doctype html><link rel="stylesheet" href="css/a.css"><h1></h1>
      <script type="module" src="main.js"></script><a href="名前/next page.html">Next</a>`,
    "site/css/a.css": "h1 { color: rgb(1, 2, 3) }",
    "site/main.js": `document.querySelector("h1").append(await (await fetch("word.txt")).text());`,
    "site/word.txt": "kumquat",
    "site/名前/next page.html": "<h2>Second</h2>",
    "flow.kq.json": workflow(
      {
        files: ["addon-pipeline/bundle-merge", { paths: ["site"] }],
        browser: ["addon-pipeline/browser", { folder: "." }],
      },
      ["files.bundle > browser.bundle"],
    ),
  });
  await app.trust();
  const window = await app.open("Browser");
  const token = new URL(app.server.url).searchParams.get("token") as string;

  async function checkSandbox(frame: Frame) {
    await frame.getByRole("heading", { name: "kumquat" }).waitFor();
    const seen = await frame.evaluate(
      async (addresses) => {
        const attempt = async (work) =>
          Promise.resolve()
            .then(work)
            .then(
              () => "reached",
              () => "refused",
            );
        const app = () => (parent === self ? opener : parent).document.title;
        const tries = [
          app,
          () => localStorage.length,
          ...addresses.map((each) => () => fetch(each)),
        ];
        return {
          colour: getComputedStyle(document.querySelector("h1") as Element).color,
          known: location.href + document.referrer + self.name,
          outcomes: await Promise.all(tries.map(attempt)),
        };
      },
      ["css/a.css", app.server.url, outside.url],
    );
    expect(seen.colour).toBe("rgb(1, 2, 3)");
    expect(seen.known).not.toContain(token);
    expect(seen.outcomes).toEqual(["refused", "refused", "reached", "refused", "refused"]);
  }
  const preview = window.frameLocator("iframe");
  await preview.getByRole("heading", { name: "kumquat" }).waitFor();
  await checkSandbox(app.page.frames()[1]);
  const [tab] = await Promise.all([
    app.page.context().waitForEvent("page"),
    app.button("Open in a tab", window).click(),
  ]);
  await checkSandbox(tab.mainFrame());
  await tab.close();
  expect(outside.requests).toEqual([]);

  await preview.getByRole("link", { name: "Next" }).click();
  await preview.getByRole("heading", { name: "Second" }).waitFor();
  app.project.write({ "site/word.txt": "lime" });
  await preview.getByRole("heading", { name: "lime" }).waitFor();

  expect(existsSync(app.project.path("output"))).toBe(false);
  await app.button("Deploy now", window).click();
  await window.getByText("Deployed 5 files").waitFor();
  expect(app.project.read("output/word.txt")).toBe("lime");
  await app.open("Bundle Merge");
  await app.checkAccessibility();
  // The browser logs each request that it refused above.
  const refused = (error: string) =>
    error.includes("Content Security Policy") &&
    [app.server.url, outside.url].some((url) => error.includes(url));
  expect(app.errors.splice(0).filter((error) => !refused(error))).toEqual([]);
});
