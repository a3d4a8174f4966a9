import { mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { dataAddress } from "./download.js";
import View from "./view.js";
import { file } from "./widget.js";

const baseDir = mkdtempSync(join(tmpdir(), "kumquat-file-"));
afterAll(() => rmSync(baseDir, { recursive: true }));

function create(path: string, content: string, settings = {}) {
  writeFileSync(join(baseDir, path), content);
  return WidgetTest.createWidget(file, { path, ...settings }, { baseDir });
}

test("keeps the contract", async () => {
  await checkContract(file);
  await checkContract(file, {
    settings: { sample: "iris" },
    queries: { columns: { filter: "", count: 9 } },
  });
});

test.each([
  ["iris", 150, "iris", "sepal length", 5.1],
  ["penguins", 344, "species", "sex", "male"],
  ["cars", 406, "mpg", "year", 1970],
  ["weather", 1461, undefined, "date", new Date("2012-01-01")],
] as const)(
  "the sample %s has %i rows, and needs no warning",
  async (sample, rows, target, column, first) => {
    const widget = WidgetTest.createWidget(file, { sample });
    const data = await widget.getOutput();
    expect([data?.length, data?.domain.target?.name, data?.cells(column)[0]]).toEqual([
      rows,
      target,
      first,
    ]);
    expect(widget.messages).toEqual([]);
  },
);

test("a new node inherits nothing about another's file", () => {
  const { shape } = file.definition.settings;
  expect(Object.keys(shape).filter((key) => !shape[key].meta()?.kind)).toEqual([]);
});

test("a guess is shown, can be overridden, and can be left to the guess again", async () => {
  const widget = create("dates.csv", "day;n\n01/02/2024;1\n");
  const { user, getByLabelText, getByText } = await renderView(widget, View);
  const day = async () => (await widget.getOutput())?.format(0, "day");
  expect([await day(), widget.message("warning")]).toEqual([
    "2024-02-01",
    expect.stringContaining("ambiguous"),
  ]);
  getByText("Fields are separated by semicolons.");
  expect(getByLabelText<HTMLSelectElement>("Separator").selectedOptions[0].text).toBe(
    "Auto: Semicolon",
  );
  await user.selectOptions(getByLabelText("Date order"), "Month first");
  expect([await day(), widget.messages]).toEqual(["2024-01-02", []]);
  await user.click(getByText("Guess everything again"));
  expect(await day()).toBe("2024-02-01");
});

test("columns get other names, types and roles, also when they were given by position", async () => {
  const widget = create("columns.csv", "a,b,c\n1,2,3\n", { columns: { "#3": { role: "skip" } } });
  const { user, getByLabelText } = await renderView(widget, View);
  await user.selectOptions(getByLabelText("Type of a"), "Categorical");
  await user.selectOptions(getByLabelText("Role of a"), "Target");
  await user.type(getByLabelText("Name of b"), "2{Enter}");
  expect((await widget.getOutput())?.domain.variables).toMatchObject([
    { name: "a", values: ["1"], role: "target" },
    { name: "b2" },
  ]);
  expect(Object.keys(widget.settings.columns)).toEqual(["c", "a", "b"]);
});

test("the sheet picker names what is loaded, and stays when the chosen sheet is gone", async () => {
  const widget = create("lists.json", '{"few":[{"a":1}],"many":[{"b":1},{"b":2}]}');
  const { user, getByLabelText } = await renderView(widget, View);
  expect(getByLabelText<HTMLSelectElement>("Sheet").value).toBe("many");
  await user.selectOptions(getByLabelText("Sheet"), "few");
  expect((await widget.getOutput())?.domain.names).toEqual(["a"]);
  writeFileSync(join(baseDir, "lists.json"), '{"other":[{"c":1}]}');
  await user.click(getByLabelText("Reload"));
  expect(widget.message("error")).toContain('no list "few"');
  await user.selectOptions(getByLabelText("Sheet"), "other");
  expect((await widget.getOutput())?.domain.names).toEqual(["c"]);
});

test("a file that has moved can be located, and keeps its settings", async () => {
  const widget = create("here.csv", "a\n1\n", { columns: { a: { role: "target" } } });
  await widget.waitUntilFinished();
  renameSync(join(baseDir, "here.csv"), join(baseDir, "there.csv"));
  await widget.act("reload");
  expect(widget.message("notFound")).toContain("here.csv");
  const { user, getByLabelText } = await renderView(widget, View, { pickPath: "there.csv" });
  await user.click(getByLabelText("Locate this file").nextElementSibling as HTMLElement);
  expect((await widget.getOutput())?.domain.target?.name).toBe("a");
});

describe("a URL", () => {
  async function serve() {
    let requests = 0;
    const server = createServer(({ url }, response) => {
      if (url === "/moved") response.writeHead(302, { location: "/export" }).end();
      else if (url === "/export")
        response
          .writeHead(200, { "content-disposition": 'attachment; filename="a.jsonl"' })
          .end(`{"n":${++requests}}`);
      else if (url === "/cut.csv")
        response.writeHead(200, { "content-length": 99 }).write("a\n1\n", () => response.destroy());
      else if (url === "/login.csv") response.end("<!DOCTYPE html><p>Sign in");
      else response.writeHead(404).end();
    });
    await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void server.close());
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  }

  test("needs consent, unlike a file", () => {
    const effects = (path: string) =>
      file.definition.unsafe?.(file.definition.settings.parse({ path }));
    for (const url of [
      "https://example.org/a.csv",
      " HTTP://example.org",
      "\\\\host\\share\\a.csv",
    ]) {
      expect(effects(url)).toEqual([{ kind: "url", url }]);
    }
    expect([effects("a.csv"), effects("C:/a.csv")]).toEqual([[], []]);
  });

  test("is downloaded once, and again on reload", async () => {
    const widget = WidgetTest.createWidget(file, { path: `${await serve()}/moved` });
    const cells = async () => (await widget.getOutput())?.cells("n");
    expect([await cells(), widget.display?.guesses?.format]).toEqual([[1], "kumquat/jsonl"]);
    await widget.setSettings({ columns: { n: { type: "text" } } });
    expect(await cells()).toEqual(["1"]);
    await widget.act("reload");
    await widget.setSettings({ columns: {} });
    expect(await cells()).toEqual([2]);
  });

  test("that fails says why", async () => {
    const origin = await serve();
    await expect(file({}, { path: `${origin}/none.csv` })).rejects.toThrow(
      "answered 404 Not Found",
    );
    await expect(file({}, { path: `${origin}/cut.csv` })).rejects.toThrow("Cannot download");
    await expect(file({}, { path: `${origin}/login.csv` })).rejects.toThrow("a web page");
    await expect(file({}, { path: origin.replace("http", "ftp") })).rejects.toThrow(
      "not an http or https",
    );
  });

  test.each([
    [
      "https://docs.google.com/spreadsheets/d/abcdefghij0123456789/edit#gid=7",
      "https://docs.google.com/spreadsheets/d/abcdefghij0123456789/export?format=csv&gid=7",
    ],
    [
      "https://www.dropbox.com/s/x/a.csv?rlkey=k&dl=0",
      "https://www.dropbox.com/s/x/a.csv?rlkey=k&dl=1",
    ],
    ["https://github.com/o/r/blob/main/a.csv", "https://github.com/o/r/raw/main/a.csv"],
    ["https://example.org/o/r/blob/a.csv", "https://example.org/o/r/blob/a.csv"],
  ])("of a sharing page leads to the data: %s", (given, address) => {
    expect(dataAddress(given)).toBe(address);
  });
});
