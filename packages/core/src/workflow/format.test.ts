import { expect, test } from "vitest";
import { formatWorkflow, parseWorkflow } from "../scheme.js";
import { mixer, registryOf } from "../test-support/widgets.js";
import { rebaseChanges } from "./rebase.js";

const registry = registryOf(mixer);
const parse = (file: object) => parseWorkflow(JSON.stringify({ kumquat: 1, ...file }), registry);
const two = [
  { id: "a", widget: "test/mixer" },
  { id: "b", widget: "test/mixer" },
];

test("saving writes every setting and its version, and saving again changes nothing", () => {
  const text = formatWorkflow(
    parse({ nodes: two, links: [{ from: "a.a", to: "b.all", enabled: false }] }),
  );
  expect(JSON.parse(text)).toMatchObject({
    nodes: [{ settingsVersion: 1, settings: { value: 0, size: 1, path: "" } }, { id: "b" }],
    links: [{ from: "a.a", to: "b.all", enabled: false }],
  });
  expect(formatWorkflow(parseWorkflow(text, registry))).toBe(text);
});

test("nodes of an absent or older add-on keep their settings, links and version through a save", () => {
  const nodes = [
    { id: "a", widget: "gone/thing", settingsVersion: 4, settings: { deep: [{ x: null }] } },
    { id: "b", widget: "test/mixer", settingsVersion: 2, settings: { future: true } },
  ];
  const file = {
    addons: { gone: "3.1.0", test: "9.0.0" },
    nodes,
    links: [{ from: "a.out", to: "b.later" }],
  };
  const scheme = parse(file);
  expect([scheme.widgetOf("a"), scheme.widgetOf("b")]).toEqual([undefined, undefined]);
  expect(JSON.parse(formatWorkflow(scheme))).toMatchObject(file);
});

test.each([
  [{ kumquat: 2 }, /format 2, which is newer/],
  [{ nodes: [{ id: "a.b", widget: "test/mixer" }] }, /nodes\[0\]\.id/],
  [{ nodes: [{ ...two[0], setings: {} }] }, /nodes\[0\].*setings/],
  [{ nodes: [two[0], two[0]] }, /nodes\[1\].*already/],
  [{ nodes: two, links: [{ from: "a.a", to: "c.all" }] }, /links\[0\].*no node "c"/],
  [
    {
      nodes: two,
      links: [
        { from: "a.a", to: "b.all" },
        { from: "b.a", to: "a.all" },
      ],
    },
    /links\[1\].*loop/,
  ],
])("a damaged file is refused with the place: %j", (file, message) => {
  expect(() => parse(file)).toThrow(message);
});

test("broken JSON is refused with its line", () => {
  expect(() => parseWorkflow('{\n"kumquat": 1,\n"nodes": [,]\n}', registry)).toThrow(/line 3/);
});

test.each([
  ["data/a.csv", "../data/a.csv"],
  ["/srv/a.csv", "/srv/a.csv"],
  ["C:\\data\\a.csv", "C:\\data\\a.csv"],
  ["https://example.org/a.csv", "https://example.org/a.csv"],
])("when a workflow moves down a folder, the path %s becomes %s", (path, expected) => {
  const scheme = parse({ nodes: [{ ...two[0], settings: { path } }] });
  scheme.apply(...rebaseChanges(scheme, "/flows", "/flows/deeper"));
  expect(scheme.node("a").settings.path).toBe(expected);
});
