import { expect, test } from "vitest";
import { Scheme, SignalManager, type Delivery, type Sent } from "../scheme.js";
import { link, mixer, registryOf } from "../test-support/widgets.js";

const tick = () => new Promise(setImmediate);

/** Nodes whose runs end only when the test says so. */
async function bench(ids: string, ...links: string[]) {
  const scheme = new Scheme(registryOf(mixer));
  for (const id of ids) scheme.newNode("test/mixer", { id });
  for (const text of links) scheme.addLink(link(`${text[0]}.a > ${text[1]}.all`));
  const runs: { id: string; delivery: Delivery<string>; end(sent: Sent<string>[]): void }[] = [];
  const manager = new SignalManager<string>(scheme, {
    runKey: ({ settings }) => String(settings.value),
    run: ({ id }, delivery) => new Promise((end) => runs.push({ id, delivery, end })),
  });
  const last = (id: string) => runs.findLast((run) => run.id === id) as (typeof runs)[0];
  await tick();
  return {
    scheme,
    manager,
    last,
    started: () => runs.map(({ id }) => id).join(""),
    got: (id: string) => last(id).delivery.signals.map(({ value }) => value),
    async finish(id: string, value = id) {
      last(id).end([{ channel: "a", id: undefined, value }]);
      await tick();
    },
    async set(id: string, value: number) {
      scheme.setSettings(id, { value });
      await tick();
    },
  };
}

test("branches run side by side, and the node below a diamond runs once, after both", async () => {
  const { finish, started, got, manager } = await bench("slrj", "sl", "sr", "lj", "rj");
  await finish("s");
  expect(manager.blockingNodes()).toEqual(["l", "r"]);
  await finish("r");
  const first = started();
  expect([[...first].sort().join(""), manager.pendingNodes()]).toEqual(["lrs", ["j"]]);
  await finish("l");
  expect([started(), got("j")]).toEqual([`${first}j`, ["l", "r"]]);
});

test("a superseded run is aborted, and its late result is never sent", async () => {
  const { finish, last, set, got, started } = await bench("ab", "ab");
  const old = last("a");
  await set("a", 1);
  old.end([{ channel: "a", id: undefined, value: "stale" }]);
  await finish("a", "fresh");
  expect([old.delivery.signal.aborted, started(), got("b")]).toEqual([true, "aab", ["fresh"]]);
});

test("an output that is the same as before does not propagate", async () => {
  const { finish, set, started } = await bench("ab", "ab");
  await finish("a");
  await finish("b");
  await set("a", 1);
  await finish("a");
  expect(started()).toBe("aba");
});

test("while paused, signals are compressed to the latest, and step runs one node", async () => {
  const { finish, manager, got, started } = await bench("ab", "ab");
  manager.pause();
  await finish("a");
  manager.send("a", "a", "second");
  manager.send("a", "a", "extra", "x");
  expect(manager.pendingSignals("b").map(({ id, value }) => [id, value])).toEqual([
    [undefined, "second"],
    ["x", "extra"],
  ]);
  expect([started(), manager.step(), manager.step()]).toEqual(["a", "b", undefined]);
  expect(got("b")).toEqual(["second", "extra"]);
});

test.each([
  ["removed", (scheme: Scheme) => scheme.removeLink(scheme.links[0])],
  ["disabled", (scheme: Scheme) => scheme.setLinkEnabled(scheme.links[0], false)],
  ["without its source", (scheme: Scheme) => scheme.removeNode("a")],
])("a link that is %s leaves its input empty", async (_how, cut) => {
  const { finish, scheme, got, manager } = await bench("ab", "ab");
  await finish("a");
  await finish("b");
  cut(scheme);
  expect(manager.pendingSignals("b").map(({ value }) => value)).toEqual([undefined]);
  await tick();
  expect(got("b")).toEqual([]);
});

test("an on-demand node waits until it is applied, and an action is not replayed", async () => {
  const { finish, scheme, manager, started, last, set } = await bench("ab", "ab");
  scheme.apply({ type: "updateNode", id: "b", fields: { onDemand: true } });
  await finish("a");
  expect(started()).toBe("a");
  manager.apply("b", "deploy");
  await tick();
  expect(last("b").delivery.action).toBe("deploy");
  scheme.apply({ type: "updateNode", id: "b", fields: { onDemand: false } });
  await set("b", 1);
  expect([started(), last("b").delivery.action]).toEqual(["abb", undefined]);
});

test("an early result lets the next node start while the run goes on", async () => {
  const { last, got, manager } = await bench("ab", "ab");
  last("a").delivery.sendEarly([{ channel: "a", id: undefined, value: "early" }]);
  await tick();
  expect([got("b"), manager.blockingNodes(), manager.runtimeState]).toEqual([
    ["early"],
    ["b"],
    "processing",
  ]);
});

test("stopping cancels the runs, and starting again repeats them", async () => {
  const { manager, last, started, finish } = await bench("a");
  const heard: string[] = [];
  for (const event of ["stateChanged", "runtimeStateChanged"] as const)
    manager.on(event, (state) => heard.push(state));
  manager.stop();
  expect(last("a").delivery.signal.aborted).toBe(true);
  manager.start();
  await tick();
  await finish("a");
  expect([started(), heard]).toEqual([
    "aa",
    ["stopped", "waiting", "running", "processing", "waiting"],
  ]);
});
