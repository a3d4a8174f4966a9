import { expect, test } from "vitest";
import { startApp, workflow } from "../support/app.js";

const FRUIT = `C#weight,cD#kind,mS#name
30,pear,anna
,apple,=1+1
10,plum,"two, three"
20,apple,dora
`;

const file = (path: string, title: string) => ["widgets-data/file", { path }, { title }];
const TABLE = ["widgets-data/data-table"];

/** The cells of each row in sight, with the row's number first. */
const rowsIn = (view) => () =>
  view
    .locator('[role=row]:not([aria-rowindex="1"])')
    .evaluateAll((rows) =>
      rows.map((row) => [...row.children].map((c) => c.textContent).join(" ")),
    );

test("inputs are tabs, whose rows can be sorted, selected and copied", async () => {
  const nodes = {
    fruit: file("fruit.csv", "Fruit"),
    shops: file("shops.csv", "Shops"),
    table: TABLE,
  };
  const app = await startApp({
    "fruit.csv": FRUIT,
    "shops.csv": "town,opened\nLinz,2020-05-01\n",
    "flow.kq.json": workflow(nodes, ["fruit.data > table.data", "shops.data > table.data"]),
  });
  const view = await app.open("Data Table");
  const rows = rowsIn(view);
  const heading = (name: string) => view.getByRole("columnheader", { name, exact: true });
  const cell = (name: string) => view.getByRole("gridcell", { name, exact: true });

  await view.getByRole("tab", { name: "Shops" }).click();
  await expect.poll(rows).toEqual(["1 Linz 2020-05-01"]);
  await app.page.keyboard.press("ArrowLeft");
  await heading("kind (target)").waitFor();
  await heading("name (meta)").waitFor();
  expect(await view.getByTitle("Missing value").allTextContents()).toEqual(["?"]);

  const order = async () => (await rows()).map((row) => row[0]).join("");
  await heading("weight").click();
  await expect.poll(order).toBe("3412");
  await heading("weight").click();
  await expect.poll(order).toBe("1432");

  await cell("dora").click();
  await cell("=1+1").click({ modifiers: ["Shift"] });
  await expect.poll(() => app.summary("Data Table")).toMatch(/^3\s*\|\s*4$/);
  await cell("two, three").click({ modifiers: ["Control"] });
  await view.getByText("4 rows, 3 columns, 2 selected").waitFor();
  await app.page.keyboard.press("Control+c");
  await view.getByText("Copied.").waitFor();
  expect(await app.page.evaluate(() => navigator.clipboard.readText())).toBe(
    "kind\tname\tweight\napple\tdora\t20\napple\t'=1+1\t\n",
  );
  await app.checkAccessibility();

  await app.save();
  await app.project.kumquat("run", "flow.kq.json", "--out", "table.selected=out.csv");
  expect(app.project.read("out.csv")).toMatch(/20,apple,dora\s+,apple,.*1\+1"?\s*$/);
});

test("the last of 10 million rows can be reached, by scroll bar and by key", async () => {
  const app = await startApp({
    "long.csv": `C#n\n${"5\n".repeat(9_999_998)}41\n42\n`,
    "flow.kq.json": workflow({ long: file("long.csv", "Long"), table: TABLE }, [
      "long.data > table.data",
    ]),
  });
  const view = await app.open("Data Table");
  const [grid, rows] = [view.getByRole("grid"), rowsIn(view)];
  await view.getByText("10,000,000 rows, 1 column").waitFor();

  await grid.evaluate((element) => (element.scrollTop = element.scrollHeight));
  await expect.poll(async () => (await rows()).slice(-2)).toEqual(["9999999 41", "10000000 42"]);
  const last = view.getByRole("gridcell", { name: "42" });
  const [inner, outer] = [await last.boundingBox(), await grid.boundingBox()];
  expect(inner.y + inner.height).toBeLessThanOrEqual(outer.y + outer.height + 1);
  await last.click();
  await view.getByText("1 selected").waitFor();

  await app.page.keyboard.press("Control+Home");
  await expect.poll(async () => (await rows())[0]).toBe("1 5");
  await app.page.keyboard.press("Control+End");
  await expect
    .poll(() => view.getByRole("row", { selected: true }).innerText())
    .toMatch(/^10000000\s+42$/);
  // The wheel moves by rows, although a pixel of the bar stands for more than a row.
  await last.hover();
  await app.page.mouse.wheel(0, -130);
  await expect.poll(async () => (await rows()).at(-1)).toMatch(/^999999[4-7] 5$/);
});

test("Column Statistics summarizes each column, and outputs the chosen ones", async () => {
  const nodes = { fruit: file("fruit.csv", "Fruit"), stats: ["widgets-data/column-statistics"] };
  const app = await startApp({
    "fruit.csv": FRUIT,
    "flow.kq.json": workflow(nodes, ["fruit.data > stats.data"]),
  });
  const view = await app.open("Column Statistics");
  await expect
    .poll(async () => (await rowsIn(view)())[0])
    .toMatch(/weight\s+1 \(25%\) 3 20 10 10 20 30 /);
  await view.getByRole("img", { name: "Distribution of kind" }).click();
  await expect.poll(() => app.summary("Column Statistics")).toMatch(/\|/);
  await app.checkAccessibility();
});
