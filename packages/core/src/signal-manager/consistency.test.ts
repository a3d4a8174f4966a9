import fc from "fast-check";
import { expect, test } from "vitest";
import { Scheme, SignalManager, type SchemeNode } from "../scheme.js";
import { mixer, registryOf } from "../test-support/widgets.js";

const registry = registryOf(mixer);
const tick = () => new Promise(setImmediate);

/** Output `a` spells out all that it was made from. `b` is often the same as before. Some runs fail. */
function compute({ id, settings }: SchemeNode, inputs: string[]): Record<string, string> {
  const value = Number(settings.value ?? 0);
  return value === 3 ? {} : { a: `${id}:${value}(${inputs})`, b: `${id}:${value % 2}` };
}

/** What a node's inputs must be, worked out from the workflow alone. */
function freshInputs(scheme: Scheme, id: string): string[] {
  const links = scheme.workflow.links.filter(({ sink, enabled }) => sink === id && enabled);
  return links.flatMap(
    ({ source, output }) => compute(scheme.node(source), freshInputs(scheme, source))[output] ?? [],
  );
}

const kinds = [
  "link",
  "link",
  "link",
  "set",
  "set",
  "finish",
  "finish",
  "finish",
  "finish",
  "add",
  "remove",
  "unlink",
  "toggle",
  "pause",
  "stop",
  "start",
  "start",
  "step",
] as const;
const step = fc.record({
  kind: fc.constantFrom(...kinds),
  a: fc.nat(50),
  b: fc.nat(50),
  wait: fc.boolean(),
});

test("whatever the graph, the edits and the order of completion, each run sees only current inputs, and the end equals a fresh run", async () => {
  let joins = 0;
  const property = fc.asyncProperty(
    fc.array(fc.tuple(fc.nat(4), fc.nat(4)), { minLength: 8, maxLength: 16 }),
    fc.array(step, { minLength: 20, maxLength: 70, size: "max" }),
    async (pairs, steps) => {
      const scheme = new Scheme(registry);
      for (let count = 0; count < 5; count++) scheme.newNode("test/mixer");
      for (const pair of pairs) {
        const [source, sink] = pair.map((index) => scheme.nodes[index].id);
        const ends = { source, output: "a", sink, input: "all" };
        if (scheme.canConnect(ends)) scheme.addLink(ends);
      }
      const open: (() => void)[] = [];
      const mixed: unknown[] = [];
      const manager = new SignalManager<string>(scheme, {
        runKey: ({ settings }) => String(settings.value ?? 0),
        run(node, { signals }) {
          const inputs = signals.map(({ value }) => value);
          if (inputs.join() !== freshInputs(scheme, node.id).join()) mixed.push([node.id, inputs]);
          if (inputs.length > 1) joins++;
          const outputs = Object.entries(compute(node, inputs)).map(([channel, value]) => ({
            channel,
            id: undefined,
            value,
          }));
          return new Promise((resolve, reject) =>
            open.push(() => (outputs.length > 0 ? resolve(outputs) : reject(new Error()))),
          );
        },
      });

      for (const { kind, a, b, wait } of steps) {
        const [node, other] = [a, b].map((index) => scheme.nodes[index % scheme.nodes.length].id);
        const link = scheme.links[a % scheme.links.length];
        const ends = { source: node, output: (a + b) % 3 ? "a" : "b", sink: other, input: "all" };
        if (kind === "link" && scheme.canConnect(ends)) scheme.addLink(ends);
        if (kind === "set") scheme.setSettings(node, { value: b % 5 });
        if (kind === "finish") open.splice(a % open.length, 1)[0]?.();
        if (kind === "add") scheme.newNode("test/mixer");
        if (kind === "remove" && scheme.nodes.length > 2) scheme.removeNode(node);
        if (kind === "unlink" && link) scheme.removeLink(link);
        if (kind === "toggle" && link) scheme.setLinkEnabled(link, !link.enabled);
        if (kind === "pause" || kind === "stop" || kind === "start" || kind === "step")
          manager[kind]();
        if (wait) await tick();
      }
      manager.start();
      for (await tick(); open.length > 0; await tick()) open.pop()?.();

      expect(mixed).toEqual([]);
      expect([manager.pendingNodes(), manager.runtimeState]).toEqual([[], "waiting"]);
      for (const node of scheme.nodes) {
        const outputs = Object.fromEntries(
          manager.outputs(node.id).map(({ channel, value }) => [channel, value]),
        );
        expect(outputs).toEqual(compute(node, freshInputs(scheme, node.id)));
      }
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 1500 });
  expect(joins).toBeGreaterThan(1000);
});
