import { existsSync, renameSync, writeFileSync } from "node:fs";
import * as XLSX from "@e965/xlsx";
import type { Locator } from "playwright-core";
import { expect, test } from "vitest";
import { startApp, workflow, type App } from "../support/app.js";

const field = (within: Locator, label: string) => within.getByLabel(label, { exact: true });
const choose = (within: Locator, label: string, option: string) =>
  field(within, label).selectOption({ label: option });
const shown = (within: Locator, label: string) =>
  field(within, label).locator("option:checked").innerText();
const pick = (within: Locator, name: string) =>
  within.getByRole("listbox").getByText(name, { exact: true }).click();

async function enter(within: Locator, label: string, text: string): Promise<void> {
  await field(within, label).fill(text);
  await field(within, label).press("Enter");
}

/** Each node is `[widget of this package, settings]`, and they are laid out in rows of four. */
function flow(nodes: Record<string, [string, object?]>, links: string[] = []) {
  const placed = Object.entries(nodes).map(([title, [widget, settings]], index) => {
    const position = { x: 180 * (index % 4), y: 150 * Math.floor(index / 4) };
    return [title, [`widgets-data/${widget}`, settings, { title, position }]];
  });
  return { "flow.kq.json": workflow(Object.fromEntries(placed), links) };
}

/** Works in a node's window, checks its accessibility and closes it. */
async function use(app: App, title: string, work: (window: Locator) => Promise<void>) {
  await work(await app.open(title));
  await app.settled();
  await app.checkAccessibility();
  await app.close(title);
}

test("File shows its guesses, takes overrides, and finds a file that has moved", async () => {
  const app = await startApp({
    "sales.csv":
      "Sales\nday;<b>shop</b>;kg\n01/02/2024;007;1,5\n03/04/2024;012;-\n05/06/2024;7;99\n",
    ...flow({ Sales: ["file", { path: "sales.csv" }] }),
  });
  const file = await app.open("Sales");
  const values = (at: number) => file.locator("tbody td:last-child").nth(at).innerText();
  expect(await file.innerText()).toMatch(/ambiguous\. Assumed the day first[^]*Set aside line 1/);
  expect(await shown(file, "Separator")).toBe("Auto: Semicolon");
  expect(await shown(file, "Decimal mark")).toBe("Auto: Comma");
  await expect.poll(() => values(0)).toBe("2024-02-01, 2024-04-03, 2024-06-05");
  await app.checkAccessibility();

  await choose(file, "Date order", "Month first");
  await enter(file, "Words for missing values", "99");
  await choose(file, "Type of <b>shop</b>", "Numeric");
  await choose(file, "Role of kg", "Target");
  await expect.poll(() => values(1)).toBe("7, 12, 7");
  expect([await values(0), await values(2)]).toEqual([
    "2024-01-02, 2024-03-04, 2024-05-06",
    "1.5, ?, ?",
  ]);
  expect(await file.innerText()).not.toContain("ambiguous");

  renameSync(app.project.path("sales.csv"), app.project.path("moved.csv"));
  await field(file, "Locate this file").waitFor();
  await app.checkAccessibility();
  await app.button("Browse…", file.locator(".kq-file-locate")).click();
  await app.file("moved.csv").dblclick();
  await expect.poll(() => values(0)).toBe("2024-01-02, 2024-03-04, 2024-05-06");
  await app.save();
  expect(JSON.parse(app.project.read("flow.kq.json")).nodes[0].settings).toMatchObject({
    path: "moved.csv",
    columns: { "<b>shop</b>": { type: "numeric" }, kg: { role: "target" } },
  });
});

test("the sheet picker names the sheet that is loaded, in each of two nodes", async () => {
  const book = XLSX.utils.book_new();
  const sheets = {
    Notes: [["From the orchard"]],
    Spring: [["kg"], [1]],
    Autumn: [["t"], [2], [3]],
  };
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  const settings = { path: "book.xlsx" };
  const app = await startApp({
    "book.xlsx": XLSX.write(book, { type: "buffer" }),
    ...flow({ One: ["file", settings], Two: ["file", settings] }),
  });
  await use(app, "One", async (file) => {
    expect(await shown(file, "Sheet")).toBe("Spring");
    await choose(file, "Sheet", "Autumn");
    await field(file, "Name of t").waitFor();
    expect([await shown(file, "Sheet"), await app.summary("One")]).toEqual(["Autumn", "2"]);
  });
  const other = await app.open("Two");
  expect([await shown(other, "Sheet"), await app.summary("Two")]).toEqual(["Spring", "1"]);
});

test("a table is prepared in the window of each Transform widget, and saved", async () => {
  const app = await startApp({
    "spring.csv": "shop,fruit,kg,memo\n1,lime,2,x\n2,lime,,x\n1,fig,50,x\n",
    "autumn.csv": "shop,fruit,kg,memo\n2,lime,4,x\n1,lime,9,x\n",
    "shops.csv": "id,city\n1,Oslo\n2,Rome\n",
    ...flow(
      {
        Spring: ["file", { path: "spring.csv" }],
        Autumn: ["file", { path: "autumn.csv" }],
        Shops: ["file", { path: "shops.csv" }],
        Stack: ["concatenate"],
        Rows: ["select-rows"],
        Columns: ["select-columns"],
        Impute: ["impute", { method: "leave" }],
        Formula: ["formula"],
        Merge: ["merge-data"],
        Edit: ["edit-domain"],
        Group: ["group-by", { summarizeOthers: false }],
        Steps: ["preprocess"],
        Sample: ["data-sampler"],
        Save: ["save-data"],
      },
      [
        ...["Spring.data > Stack.tables", "Autumn.data > Stack.tables", "Stack.data > Rows.data"],
        ...["Rows.unmatched > Columns.data", "Columns.data > Impute.data"],
        ...["Impute.data > Formula.data", "Formula.data > Merge.data", "Shops.data > Merge.extra"],
        ...["Merge.data > Edit.data", "Edit.data > Group.data", "Group.data > Steps.data"],
        ...["Steps.data > Save.data", "Stack.data > Sample.data"],
      ],
    ),
  });
  await use(app, "Stack", (stack) =>
    field(stack, "Add a column that names each row's table").check(),
  );
  await use(app, "Sample", async (sample) => {
    await field(sample, "A number of rows").check();
    await enter(sample, "Number of rows", "2");
    await expect.poll(() => app.summary("Sample")).toBe("2 | 3");
  });
  await use(app, "Rows", async (rows) => {
    await app.button("Add condition", rows).click();
    await choose(rows, "Column 1", "kg");
    await choose(rows, "Test 1", "is above");
    await enter(rows, "Value 1", "10");
    await expect.poll(() => app.summary("Rows")).toBe("1 | 4 | 5");
  });
  await use(app, "Columns", async (columns) => {
    await columns.getByRole("option", { name: "memo" }).dragTo(field(columns, "Ignored"));
    await pick(columns, "Source");
    await app.button("Move here: Features", columns).click();
    await field(columns, "Ignored").getByRole("option", { name: "memo" }).waitFor();
    await field(columns, "Features").getByRole("option", { name: "Source" }).waitFor();
  });
  await use(app, "Impute", async (impute) => {
    await pick(impute, "kg");
    await choose(impute, "For the picked columns", "Median or most frequent");
  });
  await use(app, "Formula", async (formula) => {
    await app.button("Add formula", formula).click();
    await field(formula, "Name 1").fill("grams");
    await field(formula, "Expression 1").fill("1000 * kgs");
    await expect.poll(() => formula.locator("mark").innerText()).toBe("kgs");
    await app.checkAccessibility();
    await field(formula, "Expression 1").fill("1000 * ");
    await choose(formula, "Insert a column into expression 1", "kg");
    await formula.getByText("2000 · 4000 · 4000 · 9000").waitFor();
  });
  await use(app, "Merge", async (merge) => {
    await field(merge, "By equal values in columns").check();
    await choose(merge, "Column of the data", "shop");
    await choose(merge, "Column of the extra data", "id");
  });
  await use(app, "Edit", async (edit) => {
    await pick(edit, "city");
    await field(edit, "Name").fill("town");
    await choose(edit, "Type", "Categorical");
    await field(edit, "New name of Rome").fill("=Roma");
  });
  await use(app, "Group", async (group) => {
    await group.getByRole("checkbox", { name: "town" }).check();
    await pick(group, "grams");
    await field(group, "Sum").check();
  });
  await use(app, "Steps", async (steps) => {
    await steps.getByRole("button", { name: "Add Scale" }).click();
    await choose(steps, "Subtract", "The mean");
    await choose(steps, "Divide by", "Nothing");
  });
  await use(app, "Save", async (save) => {
    await enter(save, "File", "out.csv");
    await app.settled();
    await app.button("Save", save).click();
    await save.getByText("Saved 2 rows to out.csv.").waitFor();
  });
  // Oslo has 2 + 9 kg, and Rome 4 kg and the median of 4 kg. Their mean is 9,500 grams.
  expect(app.project.read("out.csv")).toBe("town,Count,grams - Sum\nOslo,0,1500\n'=Roma,0,-1500\n");
});

test("Save Data asks before it takes the name of an existing file", async () => {
  const [source, kept] = ["kg\n1\n", "Keep me\n"];
  const app = await startApp({
    "in.csv": source,
    "typed.csv": kept,
    "picked.csv": kept,
    ...flow({ In: ["file", { path: "in.csv" }], Save: ["save-data"] }, ["In.data > Save.data"]),
  });
  const save = await app.open("Save");
  const question = app.window("Replace the file?");
  const saved = (name: string) => save.getByText(`Saved 1 row to ${name}.`).waitFor();
  await enter(save, "File", "first.csv");
  await save.getByText("Not saved yet.").waitFor();

  // Save is pressed straight from the field: it is meant for the typed name, and not the old one.
  await field(save, "File").fill("typed.csv");
  await app.button("Save", save).click();
  expect(await question.innerText()).toContain("typed.csv already exists.");
  await app.checkAccessibility();
  await app.button("Cancel", question).click();
  await app.settled();
  expect(await field(save, "File").inputValue()).toBe("first.csv");
  await field(save, "File").fill("new.csv");
  await app.button("Save", save).click({ delay: 100 });
  await saved("new.csv");
  expect(existsSync(app.project.path("first.csv"))).toBe(false);

  await field(save, "Save whenever the data changes").check();
  await enter(save, "File", "typed.csv");
  await question.waitFor();
  await app.settled();
  expect(app.project.read("typed.csv")).toBe(kept);
  await app.button("Replace", question).click();
  await saved("typed.csv");
  expect(app.project.read("typed.csv")).toBe(source);

  // Neither a path that is set nor one that the picker has asked about is asked about again.
  writeFileSync(app.project.path("typed.csv"), kept);
  await app.button("Save", save).click();
  await expect.poll(() => app.project.read("typed.csv")).toBe(source);
  await app.button("Browse…", save).click();
  await app.file("picked.csv").dblclick();
  await app.button("Replace", question).click();
  await saved("picked.csv");
});
