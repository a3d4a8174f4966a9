import { expect, test } from "vitest";
import { input, output } from "../index.js";
import { Citrus, describe, Fruit, Stone, widget } from "../test-support/widgets.js";
import { describeWidget } from "./describe.js";
import { WidgetRegistry } from "./registry.js";

function filled() {
  const registry = new WidgetRegistry();
  registry.registerCategory({ name: "Late", priority: 90 });
  registry.registerCategory({ name: "Early", priority: 10 });
  registry.registerWidget(describe(widget("b", { priority: 2, replaces: ["old/b"] }), "Early"));
  registry.registerWidget(describe(widget("c", { priority: 1 }), "Early"));
  registry.registerWidget(describe(widget("a"), "Unranked"));
  return registry;
}

test("categories and widgets come in order of priority, the unranked last", () => {
  expect(
    filled()
      .categories()
      .map(({ name }) => name),
  ).toEqual(["Early", "Late", "Unranked"]);
  expect(
    filled()
      .widgets()
      .map(({ id }) => id),
  ).toEqual(["c", "b", "a"]);
});

test("a widget is found by its qualified name or by one that it replaces", () => {
  expect(filled().resolve("old/b")?.qualifiedName).toBe("test/b");
  expect(() => filled().widget("old/b")).toThrow('There is no widget "old/b"');
  expect(() => filled().registerWidget(describe(widget("b")))).toThrow("already registered");
});

test("a copy does not change its original", () => {
  const original = filled();
  const copy = new WidgetRegistry(original);
  copy.registerWidget(describe(widget("d"), "Early"));
  expect([original.widgets().length, copy.widgets().length]).toEqual([3, 4]);
});

test("a description has its channels' flags, and the package's credits where it has none", () => {
  const inputs = { ripeFruit: input([Citrus, Stone], { required: true, doc: "Ripe." }) };
  const outputs = { rest: output(Fruit, { dynamic: true, replaces: ["Leftovers"] }) };
  const origin = { package: "p", category: "C", module: "/m.js", exportName: "w" };
  const credits = { author: "The package's", version: "2.0.0" };
  expect(
    describeWidget(widget("w", { inputs, outputs, author: "Its own" }), { ...origin, credits }),
  ).toMatchObject({
    author: "Its own",
    version: "2.0.0",
    inputs: [
      {
        name: "Ripe Fruit",
        required: true,
        multiple: false,
        doc: "Ripe.",
        types: [{ ids: ["test/citrus", "test/fruit"] }, { ids: ["test/stone"] }],
      },
    ],
    outputs: [{ dynamic: true, explicit: false, replaces: ["Leftovers"] }],
  });
});

test("a settings version that rises without a migration is refused", () => {
  expect(() =>
    widget("w", { settingsVersion: 3, migrations: { 2: (old: object) => old } }),
  ).toThrow("settings version 3 has no migration");
});

test("a flag that is put beside a channel, where it would be ignored, is refused", () => {
  const outputs = { fruit: { ...output(Fruit), replaces: ["old"] } };
  expect(() => widget("w", { outputs })).toThrow('give "replaces" of "fruit" as a flag');
});
