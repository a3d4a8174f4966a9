import fc from "fast-check";
import { expect, test } from "vitest";
import { input, output } from "../index.js";
import {
  DuplicatedLinkError,
  IncompatibleChannelTypeError,
  Scheme,
  SchemeCycleError,
  SinkChannelError,
  type Change,
} from "../scheme.js";
import { Citrus, Fruit, link, mixer, registryOf, Stone, widget } from "../test-support/widgets.js";

const registry = registryOf(
  mixer,
  widget("tree", {
    outputs: { fruit: output(Fruit), best: output(Fruit, { default: true }), stone: output(Stone) },
  }),
  widget("maybe", {
    outputs: { fruit: output(Fruit, { dynamic: true }), lime: output(Citrus, { explicit: true }) },
  }),
  widget("bowl", {
    inputs: { side: input(Fruit), main: input(Fruit, { default: true }) },
    outputs: { fruit: output(Fruit) },
  }),
  widget("press", { inputs: { citrus: input(Citrus) } }),
);

function schemeOf(ids: string, ...links: string[]) {
  const scheme = new Scheme(registry);
  for (const id of ids.split(" ")) scheme.newNode(`test/${id}`);
  for (const text of links) scheme.addLink(link(text));
  return scheme;
}
const proposals = (scheme: Scheme, source: string, sink: string) =>
  scheme.proposeLinks(source, sink).map(({ output, input }) => `${output.id}>${input.id}`);

test.each([
  ["bowl-2.fruit > bowl.side", SchemeCycleError],
  ["tree.stone > bowl.side", IncompatibleChannelTypeError],
  ["tree.fruit > press.citrus", IncompatibleChannelTypeError],
  ["tree.best > bowl.main", SinkChannelError],
  ["tree.fruit > bowl.main", DuplicatedLinkError],
])("the link %s is refused with its own error", (text, kind) => {
  const scheme = schemeOf(
    "tree bowl bowl press",
    "tree.fruit > bowl.main",
    "bowl.fruit > bowl-2.main",
  );
  expect(() => scheme.checkConnect(link(text))).toThrow(kind);
  expect(scheme.canConnect(link(text))).toBe(false);
});

test("a subtype fits its parent's input, and a dynamic output a subtype's", () => {
  const scheme = schemeOf("maybe bowl press");
  expect(scheme.canConnect(link("maybe.lime > bowl.main"))).toBe(true);
  expect(scheme.canConnect(link("maybe.fruit > press.citrus"))).toBe(true);
});

test("a free input outweighs a default input, which outweighs a default output", () => {
  expect(proposals(schemeOf("tree bowl"), "tree", "bowl")).toEqual([
    "best>main",
    "fruit>main",
    "best>side",
    "fruit>side",
  ]);
  const taken = schemeOf("tree tree bowl", "tree-2.best > bowl.main");
  expect(proposals(taken, "tree", "bowl")).toEqual([
    "best>side",
    "fruit>side",
    "best>main",
    "fruit>main",
  ]);
});

test("an explicit channel is never chosen unasked", () => {
  const ranked = schemeOf("maybe press").proposeLinks("maybe", "press");
  expect(ranked.map(({ output, weight }) => [output.id, weight > 0])).toEqual([
    ["fruit", true],
    ["lime", false],
  ]);
});

test("the graph's queries follow the links", () => {
  const scheme = schemeOf("bowl bowl tree", "tree.fruit > bowl-2.main", "bowl-2.fruit > bowl.main");
  expect(scheme.topologicalOrder().map(({ id }) => id)).toEqual(["tree", "bowl-2", "bowl"]);
  expect([...scheme.upstreamNodes("bowl")]).toEqual(["bowl-2", "tree"]);
  expect([...scheme.children("tree")]).toEqual(["bowl-2"]);
  expect([scheme.isAncestor("tree", "bowl"), scheme.isAncestor("bowl", "tree")]).toEqual([
    true,
    false,
  ]);
});

test("removing a node tells of its links first, and inserting heeds the index", () => {
  const scheme = schemeOf("tree bowl", "tree.fruit > bowl.main");
  const heard: string[] = [];
  scheme.on("changed", ({ type }) => heard.push(type));
  const tree = scheme.node("tree");
  scheme.removeNode("tree");
  scheme.addNode(tree, 0);
  expect(heard).toEqual(["removeLink", "removeNode", "insertNode"]);
  expect(scheme.nodes.map(({ id }) => id)).toEqual(["tree", "bowl"]);
});

test("any batch of edits is either refused whole or undone exactly", () => {
  const id = fc.constantFrom("mixer", "mixer-2", "mixer-3", "new");
  const ends = fc.record({
    source: id,
    output: fc.constantFrom("a", "b"),
    sink: id,
    input: fc.constant("all"),
    enabled: fc.boolean(),
  });
  const change = fc.oneof(
    id.map((name) => ({ type: "insertNode", node: { ...schemeOf("mixer").nodes[0], id: name } })),
    id.map((name) => ({ type: "removeNode", id: name })),
    fc.record({
      type: fc.constant("setSettings"),
      id,
      values: fc.dictionary(fc.constantFrom("value", "size"), fc.nat()),
    }),
    fc.record({
      type: fc.constantFrom("insertLink", "removeLink", "enableLink"),
      link: ends,
      enabled: fc.boolean(),
    }),
    fc.record({ type: fc.constant("setTitle"), title: fc.string() }),
  ) as fc.Arbitrary<Change>;
  let applied = 0;
  const property = fc.property(fc.array(change, { maxLength: 4 }), (changes) => {
    const scheme = schemeOf(
      "mixer mixer mixer",
      "mixer.a > mixer-2.all",
      "mixer.b > mixer-3.all",
      "mixer-2.a > mixer-3.all",
    );
    const before = scheme.workflow;
    let undo: Change[] = [];
    try {
      undo = scheme.apply(...changes);
      applied++;
    } catch {
      // Then nothing may have changed.
    }
    scheme.apply(...undo);
    expect(scheme.workflow).toEqual(before);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
  expect(applied).toBeGreaterThan(100);
});
