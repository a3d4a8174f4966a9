import { checkContract, WidgetTest } from "@kumquat/testing";
import { renderView } from "@kumquat/testing/view";
import { expect, it } from "vitest";
import { Bundle, bundleToTable, urlRead } from "../index.js";
import { serve } from "../test-support/surroundings.js";
import View from "./view.js";

const CSV = "name,weight\nkumquat,12\nlime,60\n";

it("keeps the contract", () => checkContract(bundleToTable));

it("reads what URL Read fetched, with no script between", async () => {
  const { url } = await serve((reply) => reply.setHeader("content-type", "text/csv").end(CSV));
  const { data } = await bundleToTable(await urlRead({}, { url: `${url}/export.php` }));
  expect(data?.cells("weight")).toEqual([12, 60]);
});

it("picks the only data file, and never one of several", async () => {
  const bundle = Bundle.from({ "a.csv": CSV, "read-me.html": "" });
  expect((await bundleToTable({ bundle })).data?.length).toBe(2);
  await expect(bundleToTable({ bundle: bundle.with({ "b.tsv": "" }) })).rejects.toThrow(
    'Choose which file to read: "a.csv", "b.tsv".',
  );
});

it("uses the encoding that it is given", async () => {
  const bundle = Bundle.from({ "a.csv": Buffer.from("word,n\n\xc4\xc1,1\n", "latin1") });
  const { data } = await bundleToTable({ bundle }, { encoding: "koi8-r" }, { onMessage() {} });
  expect(data?.cells("word")).toEqual(["да"]);
});

it("shows its guesses, and takes corrections to them and to the columns", async () => {
  const test = WidgetTest.createWidget(bundleToTable);
  await test.sendSignal(
    Bundle.from({ "a.csv": "day;code;note\n01/02/2024;7;a\n03/04/2024;8;b\n" }),
  );
  const view = await renderView(test, View);
  expect(view.getByLabelText("Separator").textContent).toContain("Automatic: Semicolon");
  for (const [order, day] of [
    ["Day, month, year", "2024-02-01"],
    ["Month, day, year", "2024-01-02"],
  ]) {
    await view.user.selectOptions(view.getByLabelText("Order in dates"), order);
    expect((await test.getOutput())?.cells("day")[0]).toEqual(new Date(day));
  }
  await view.user.selectOptions(view.getByLabelText("Type of code"), "Text");
  await view.user.selectOptions(view.getByLabelText("Role of note"), "Skip");
  expect((await test.getOutput())?.toRecords()[0]).toEqual({ day: expect.any(Date), code: "7" });
  await view.user.selectOptions(view.getByLabelText("Order in dates"), "Automatic");
  expect(test.settings.dateOrder).toBeUndefined();
});

it("lets one choose among the lists of a JSON reply", async () => {
  const test = WidgetTest.createWidget(bundleToTable, { sheet: "gone" });
  await test.sendSignal(Bundle.from({ "a.json": '{"fruit":[{"a":1}],"trees":[{"b":2}]}' }));
  expect(test.message("error")).toContain("gone");
  const view = await renderView(test, View);
  await view.user.selectOptions(view.getByLabelText("Sheet"), "trees");
  expect((await test.getOutput())?.toRecords()).toEqual([{ b: 2 }]);
});

it("keeps the chosen file while it is missing", async () => {
  const bundle = Bundle.from({ "a.csv": "x,y\n1,2\n", "b.csv": CSV });
  const test = WidgetTest.createWidget(bundleToTable);
  await test.sendSignal(bundle);
  const view = await renderView(test, View);
  await view.user.selectOptions(view.getByLabelText("File to read"), "b.csv");
  expect(view.getByRole("grid").textContent).toContain("weight");
  await test.sendSignal(bundle.filter((name) => name !== "b.csv"));
  expect(test.message("error")).toBe('The bundle has no file "b.csv". It has "a.csv".');
  await test.sendSignal(bundle);
  expect((await test.getOutput())?.length).toBe(2);
});
