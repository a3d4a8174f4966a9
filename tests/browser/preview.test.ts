import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Table } from "@kumquat/table";
import { WidgetPreview, WidgetTest } from "@kumquat/testing";
import { expect, test } from "vitest";
import { firstRows } from "../../packages/cli/template/src/first-rows/widget.js";
import { project, ROOT, visit } from "../support/app.js";

const TEMPLATE = join(ROOT, "packages/cli/template/src");
const fruit = Table.from({ fruit: ["kumquat", "lime", "mango"] });

test("kumquat preview shows a widget on a data file with its outputs, and reloads on save", async () => {
  const place = project({
    "package.json": { type: "module" },
    "fruit.csv": "fruit,grams\nkumquat,19\nlime,44\n",
  });
  cpSync(TEMPLATE, place.path("src"), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), place.path("node_modules"), "junction");
  const server = await place.serve(
    "preview",
    "src/index.ts",
    "fruit.csv",
    "--widget",
    "row-picker",
  );
  const app = await visit(server.url);
  await app.button("Next row").click();
  await app.page
    .getByRole("region", { name: "Outputs" })
    .getByRole("cell", { name: "lime" })
    .waitFor();
  await app.checkAccessibility();

  const view = "src/row-picker/view.tsx";
  const good = place.read(view);
  place.write({ [view]: "export default <" });
  await expect.poll(app.notices).toContain("The last working build is shown.");
  place.write({ [view]: good.replace("Next row", "Onwards") });
  await app.button("Onwards").waitFor();
  expect(await app.window("Row Picker").innerText()).toContain("fruit: lime");
});

test("show opens a widget under test, and what the user chooses there reaches the test", async () => {
  const widget = WidgetTest.createWidget(firstRows);
  await widget.sendSignal("data", fruit);
  await widget.show({
    from: TEMPLATE,
    async open(url) {
      const app = await visit(url);
      await app.page.getByLabel("Number of rows").fill("2");
      await expect.poll(() => app.summary("First Rows")).toBe("2");
      await app.page.close();
    },
  });
  expect((await widget.getOutput("head"))?.cells("fruit")).toEqual(["kumquat", "lime"]);
});

test.each([
  ["one value", fruit],
  ["named inputs", { data: fruit }],
])("WidgetPreview runs on %s without a window", async (_name, inputs) => {
  const preview = new WidgetPreview(firstRows, { settings: { count: 1 } });
  await preview.run(inputs, { noExec: true, noExit: true });
  expect((await preview.test?.getOutput())?.cells("fruit")).toEqual(["kumquat"]);
  preview.tearDown();
  expect(preview.test).toBeUndefined();
});
