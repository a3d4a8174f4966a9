import { checkContract, WidgetTest } from "@kumquat/testing";
import { expect, it } from "vitest";
import { browser, Bundle } from "../index.js";
import { filesUnder, folderWith } from "../test-support/surroundings.js";

async function showing(files: Parameters<typeof Bundle.from>[0], settings = {}) {
  const baseDir = folderWith();
  const test = WidgetTest.createWidget(browser, settings, { baseDir });
  await test.sendSignal(Bundle.from(files));
  async function get(path: string) {
    const file = await test.query("site", { path });
    return file && { type: file.type, text: Buffer.from(file.body).toString() };
  }
  return { test, get, baseDir };
}

it("keeps the contract", () => checkContract(browser, { queries: { site: { path: "" } } }));

it.each([
  [["a.html", "index.html"], "index.html"],
  [["a.xml", "result.html"], "result.html"],
  [["only.txt"], "only.txt"],
  [["a.html", "b.html"], ""],
])("starts, of %j, on %j", async (names, page) => {
  const { test } = await showing(names.map((name) => [name, ""] as const));
  expect(test.display?.page).toBe(page);
});

it("serves each file with a type that a browser can use", async () => {
  const latin = Uint8Array.of(0xe9);
  const files = {
    "a.css": "",
    "a.mjs": "",
    "a.csv": "",
    "a.svg": "",
    "old.html": latin,
    plain: "",
  };
  const { get } = await showing(files);
  const types = await Promise.all(Object.keys(files).map(async (name) => (await get(name))?.type));
  expect(types).toEqual([
    "text/css; charset=utf-8",
    "text/javascript; charset=utf-8",
    "text/plain; charset=utf-8",
    "image/svg+xml; charset=utf-8",
    "text/html",
    "text/plain; charset=utf-8",
  ]);
});

it("serves a folder's index or a list in which names stay text, and nothing else", async () => {
  const { get } = await showing({ "docs/index.html": "docs", '<img src="x">#.txt': "" });
  expect((await get("docs/"))?.text).toBe("docs");
  const list = (await get(""))?.text;
  expect(list).toContain('href="./%3Cimg%20src%3D%22x%22%3E%23.txt"');
  expect(list).not.toContain("<img");
  for (const path of ["gone", "gone/", "../package.json", "docs/../docs/index.html"]) {
    expect(await get(path)).toBeUndefined();
  }
});

it("keeps a chosen file that is missing, and says so", async () => {
  const { test } = await showing({ "index.html": "" }, { file: "gone.html" });
  expect(test.message("noFile")).toContain("gone.html");
  expect(test.display?.page).toBe("index.html");
});

it("deploys by hand only when asked, and never for a query", async () => {
  const { test, get, baseDir } = await showing({ "a.html": "" }, { folder: "site" });
  await get("a.html");
  expect(filesUnder(baseDir)).toEqual([]);
  await test.act("deploy");
  expect(filesUnder(baseDir)).toContain("site/output/a.html");
  await test.sendSignal(Bundle.from({ "b.html": "" }));
  expect(filesUnder(baseDir)).not.toContain("site/output/b.html");
});

it("deploys each new bundle when that is automatic", async () => {
  const { test, baseDir } = await showing({ "a.html": "" }, { folder: ".", autoDeploy: true });
  await test.sendSignal(Bundle.from({ "b.html": "" }));
  expect(filesUnder(baseDir)).toEqual(["output/.kumquat-deploy.json", "output/b.html"]);
});

it("writes nothing without a folder, and declares a write only with one", async () => {
  const { test, baseDir } = await showing({ "a.html": "" }, { autoDeploy: true });
  await test.act("deploy");
  expect([test.message("error"), filesUnder(baseDir)]).toEqual([
    expect.stringMatching(/Choose/),
    [],
  ]);
  expect(browser.definition.unsafe?.(test.settings)).toEqual([{ kind: "page" }]);
  expect(
    browser.definition.unsafe?.({ ...test.settings, folder: "site", autoDeploy: false }),
  ).toEqual([{ kind: "page" }, { kind: "write", path: "site/output" }]);
});
