import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { afterAll, expect, test } from "vitest";
import { convertOrange, quiet } from "../test-support/tables.js";
import View from "./view.js";
import { saveData } from "./widget.js";

const baseDir = mkdtempSync(join(tmpdir(), "kumquat-save-"));
afterAll(() => rmSync(baseDir, { recursive: true }));
const textOf = (name: string) => readFileSync(join(baseDir, name), "utf8");
const data = Table.from({ x: [1, 2], note: ["=1+1", "ok"] });

test.each(["", "a.csv", "a.xlsx", "a.parquet", "a.json"])(
  "keeps the contract with the path %j",
  (path) => checkContract(saveData, { settings: { path, autoSave: true } }),
);

test("on the canvas it waits for Save, unless it is to follow the data", async () => {
  const widget = WidgetTest.createWidget(saveData, {}, { baseDir });
  await widget.sendSignal(data);
  const { user, getByText, getByLabelText } = await renderView(widget, View, {
    pickPath: "out.csv",
  });
  await user.click(getByText("Browse…"));
  expect(existsSync(join(baseDir, "out.csv"))).toBe(false);
  await user.click(getByText("Save"));
  expect([textOf("out.csv"), widget.message("info")]).toEqual([
    "x,note\n1,'=1+1\n2,ok\n",
    "Saved 2 rows to out.csv.",
  ]);
  await user.click(getByLabelText("Escape formulas"));
  await user.click(getByLabelText("Save whenever the data changes"));
  await widget.sendSignal(data.slice(0, 1));
  expect(textOf("out.csv")).toBe("x,note\n1,=1+1\n");
});

test("in a script it saves at once, or says why it cannot", async () => {
  await saveData({ data }, { path: "out.jsonl" }, { baseDir, ...quiet });
  expect(textOf("out.jsonl")).toBe('{"x":1,"note":"=1+1"}\n{"x":2,"note":"ok"}\n');
  await expect(saveData({ data }, { path: "none/out.csv" }, { baseDir })).rejects.toThrow(
    "no such file or folder",
  );
});

test("writing needs consent", () => {
  const { unsafe, settings } = saveData.definition;
  expect(unsafe?.(settings.parse({ path: "a.csv" }))).toEqual([{ kind: "write", path: "a.csv" }]);
});

test("Orange's settings carry over, except for a foreign folder and a pickle", () => {
  const near = convertOrange(saveData, {
    stored_path: "out",
    stored_name: "a.csv",
    auto_save: true,
  });
  expect(near).toMatchObject({
    settings: { path: "out/a.csv", autoSave: true, typeRows: true },
    warnings: [],
  });
  const far = convertOrange(saveData, {
    stored_path: "C:\\Users\\me",
    stored_name: "a.pkl",
    auto_save: true,
  });
  expect([far.settings.path, far.settings.autoSave, far.warnings.length]).toEqual([
    "a.parquet",
    false,
    2,
  ]);
});
