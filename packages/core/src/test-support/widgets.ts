import { describeWidget } from "../registry/describe.js";
import { WidgetRegistry } from "../registry/registry.js";
import { defineSignalType, defineWidget, input, output, z, type AnyWidget } from "../index.js";

const tagged =
  (tag: string) =>
  (value: any): value is object =>
    value?.[tag] === true;
export const Fruit = defineSignalType({ id: "test/fruit", name: "Fruit", is: tagged("fruit") });
export const Citrus = defineSignalType({
  id: "test/citrus",
  name: "Citrus",
  parent: Fruit,
  is: tagged("citrus"),
});
export const Stone = defineSignalType({ id: "test/stone", name: "Stone", is: tagged("stone") });

export const widget = (id: string, rest: object = {}) =>
  defineWidget({ id, name: id, run() {}, ...rest }) as AnyWidget;

export const describe = (each: AnyWidget, category = "Test") =>
  describeWidget(each, {
    package: "test",
    category,
    module: "/test.js",
    exportName: "w",
    specifier: "test",
  });

export function registryOf(...widgets: AnyWidget[]): WidgetRegistry {
  const registry = new WidgetRegistry();
  for (const each of widgets) registry.registerWidget(describe(each));
  return registry;
}

/** Takes any number of fruits, and sends two. */
export const mixer = widget("mixer", {
  inputs: { all: input(Fruit, { multiple: true }) },
  outputs: { a: output(Fruit), b: output(Fruit) },
  settings: z.object({
    value: z.int().default(0),
    size: z.int().default(1).meta({ viewOnly: true }),
    path: z.string().default("").meta({ kind: "path" }),
  }),
});

export const link = (text: string) => {
  const [source, output, sink, input] = text.split(/\.| > /);
  return { source, output, sink, input };
};
