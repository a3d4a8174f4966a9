import {
  AnySignal,
  defineTask,
  defineWidget,
  display,
  error,
  input,
  messageSet,
  output,
  UserError,
  warning,
  z,
} from "@kumquat/core";
import { Table, TableSignal } from "@kumquat/table";
import { Button, useQuery } from "@kumquat/ui";
import { describe, expect, test } from "vitest";
import { assertDomainEqual, checkContract, WidgetTest } from "../index.js";
import { renderView } from "../view.js";

const firstRows = defineWidget({
  id: "first-rows",
  name: "First Rows",
  inputs: { data: input(TableSignal, { required: true }) },
  outputs: { head: output(TableSignal) },
  settings: z.object({
    count: z.int().min(1).default(10),
    column: z
      .string()
      .default("")
      .meta({ kind: "column", types: ["numeric"] }),
    bold: z.boolean().default(false).meta({ viewOnly: true }),
  }),
  settingsVersion: 2,
  migrations: { 2: ({ n }) => ({ count: n }) },
  messages: { tooFew: warning("The table has only {rows} rows.") },
  display: display<number>(),
  queries: { cell: ({ row }, { inputs }) => inputs.data.format(row, "x") },
  run({ data }, { count }, ctx) {
    ctx.messages.tooFew({ rows: data.length }, { shown: data.length < count });
    return { head: data.slice(0, count) };
  },
});
const data = Table.from({ x: [5, 6, 7], label: ["a", "b", "c"] });
const widget = (parts) => defineWidget({ id: "w", name: "W", run() {}, ...parts });

describe("WidgetTest", () => {
  test("sends by type, and shows outputs, messages and summaries", async () => {
    const node = WidgetTest.createWidget(firstRows);
    await node.sendSignal(data);
    expect(node.message("tooFew")).toBe("The table has only 3 rows.");
    await node.setSettings({ count: 2 });
    expect((await node.getOutput()).cells("x")).toEqual([5, 6]);
    expect(node.messages).toEqual([]);
    expect(node.summaries.output).toEqual([
      { text: "2", detail: "2 rows, 1 feature, 1 meta", rows: 2 },
    ]);
    await node.sendSignal("data", undefined);
    expect([node.state, await node.getOutput("head")]).toEqual(["idle", undefined]);
  });

  test("migrates stored settings, and keeps chosen ones only when asked", async () => {
    const node = WidgetTest.createWidget(firstRows, { n: 4 }, { settingsVersion: 1 });
    expect(node.settings.count).toBe(4);
    await node.setSettings({ count: 7 });
    expect(
      WidgetTest.createWidget(firstRows, {}, { resetDefaultSettings: false }).settings.count,
    ).toBe(7);
    expect(WidgetTest.createWidget(firstRows).settings.count).toBe(10);
  });

  test("runs once for a batch, never for a view-only setting, and always on commit", async () => {
    const node = WidgetTest.createWidget(firstRows);
    await node.sendSignals({ data });
    await node.setSettings({ bold: true });
    expect(node.runs).toBe(1);
    await node.commitAndWait();
    expect(node.runs).toBe(2);
  });

  test("keeps the values of a multiple input apart by id, in order", async () => {
    const join = widget({
      inputs: { parts: input(AnySignal, { multiple: true }) },
      outputs: { text: output(AnySignal) },
      run: ({ parts }) => ({ text: parts.map(({ id, value }) => id + value).join() }),
    });
    const node = WidgetTest.createWidget(join);
    for (const [id, value] of [
      ["a", 1],
      ["b", 2],
      ["c", 3],
      ["a", 4],
      ["b", undefined],
    ]) {
      await node.sendSignal("parts", value, { id });
    }
    expect(await node.getOutput()).toBe("a4,c3");
  });

  test("refuses wrong and ambiguous channels and settings", async () => {
    const two = WidgetTest.createWidget(
      widget({ inputs: { a: input(TableSignal), b: input(TableSignal) } }),
    );
    await expect(two.sendSignal(data)).rejects.toThrow('fits the inputs "a" and "b"');
    await expect(two.sendSignal("a", 3)).rejects.toThrow("cannot take 3");
    await expect(two.setSettings({ size: 1 })).rejects.toThrow('no setting "size"');
  });

  test("fails with the very exception that run threw, but shows a UserError", async () => {
    const bug = new RangeError("Oops");
    const throwing = (thrown) =>
      WidgetTest.createWidget(widget({ run: () => Promise.reject(thrown) }));
    await expect(throwing(bug).waitUntilFinished()).rejects.toBe(bug);
    const node = throwing(new UserError("Choose a file."));
    await node.waitUntilFinished();
    expect(node.message("error")).toBe("Choose a file.");
  });

  test("fails on an output that cannot cross threads", async () => {
    const closure = widget({
      outputs: { f: output(AnySignal) },
      run: () => ({ f: { call() {} } }),
    });
    await expect(WidgetTest.createWidget(closure).getOutput()).rejects.toThrow(
      "cannot cross threads",
    );
  });

  test("sees early results and progress while the run goes on", async () => {
    let release;
    const double = defineTask({ id: "test/double", run: (n) => n * 2 });
    const slow = widget({
      outputs: { n: output(AnySignal) },
      async run(_inputs, _settings, ctx) {
        ctx.progress.set(40);
        ctx.send("n", 1);
        await new Promise((resolve) => (release = resolve));
        return { n: await ctx.task(double, 4) };
      },
    });
    const node = WidgetTest.createWidget(slow);
    await node.waitUntilStopBlocking();
    expect([node.progress, await node.getOutput("n", { wait: false })]).toEqual([40, 1]);
    await expect(node.waitUntilFinished(5)).rejects.toThrow("timed out");
    release();
    expect([await node.getOutput(), node.progress]).toEqual([8, undefined]);
  });

  test("compares domains down to the order of categories", () => {
    const domain = (values) => Table.from({ c: ["a"] }, { c: { values } }).domain;
    assertDomainEqual(domain(["a", "b"]), domain(["a", "b"]));
    expect(() => assertDomainEqual(domain(["a", "b"]), domain(["b", "a"]))).toThrow();
  });
});

describe("the contract check", () => {
  const inputs = { data: input(TableSignal, { required: true }) };
  const shared = messageSet({ a: error("A."), b: error("B.") });

  test("passes a sound widget", () => expect(checkContract(firstRows)).resolves.toBeUndefined());

  test.each([
    ['"zero rows" on "data", it threw', { inputs, run: ({ data }) => void data.take([0]) }],
    [
      'changed its input "data"',
      {
        inputs,
        run: ({ data }) => void (data.domain.has("weight") && data.numbers("weight").fill(1)),
      },
    ],
    ["must be a Table", { outputs: { out: output(TableSignal) }, run: () => ({ out: 1 }) }],
    [
      "never reached",
      { inputs: { x: input({ ...TableSignal, samples: undefined }, { required: true }) } },
    ],
    ["Every run ended in an error", { inputs, run: ({ data }) => void data.numbers("no such") }],
    ["do not survive", { settings: z.object({ when: z.date().default(new Date(0)) }) }],
    ["not well formed", { messages: { m: error("Only {n rows.") } }],
    ['"b" of a shared set', { messages: { ...shared, b: warning("Mine.") } }],
  ])("reports: %s", async (text, parts) => {
    await expect(checkContract(widget(parts))).rejects.toThrow(text);
  });
});

describe("a view under test", () => {
  test("gets a generated form that knows the input's columns and refuses bad numbers", async () => {
    const node = WidgetTest.createWidget(firstRows);
    await node.sendSignal(data);
    const view = await renderView(node);
    expect([...view.getByLabelText("Column").options].map((o) => o.text)).toEqual(["None", "x"]);
    await view.user.clear(view.getByLabelText("Count"));
    await view.user.type(view.getByLabelText("Count"), "0");
    expect(view.getByRole("alert").textContent).toBe("Enter at least 1.");
    await view.user.clear(view.getByLabelText("Count"));
    await view.user.type(view.getByLabelText("Count"), "2");
    expect(await node.getOutput()).toHaveLength(2);
  });

  test("asks real queries, and sees held modifiers", async () => {
    function View({ queries, settings, setSettings }) {
      const cell = useQuery(queries.cell, { row: settings.count - 1 });
      return (
        <Button onClick={(e) => setSettings({ count: e.shiftKey ? 3 : 2 })}>{cell.data}</Button>
      );
    }
    const node = WidgetTest.createWidget(firstRows, { count: 1 });
    await node.sendSignal(data);
    const view = await renderView(node, View);
    await view.user.click(view.getByText("5"));
    await view.modifiers(["Shift"], () => view.user.click(view.getByText("6")));
    expect(view.getByRole("button").textContent).toBe("7");
  });
});
