import { cpSync, existsSync } from "node:fs";
import { expect, test } from "vitest";
import { connect } from "../support/client.js";
import { WITH_LAB } from "../support/lab.js";
import { project, workflow } from "../support/project.js";

const writer = (settings: object, value = 1) =>
  workflow({ n: ["lab/number", { value }], w: ["lab/write", settings] }, ["n.value > w.value"]);

async function open(flow: object, files = {}) {
  const place = project({ "flow.kq.json": flow, ...files });
  const client = await connect((await place.serve("flow.kq.json", ...WITH_LAB)).url);
  const agree = async () => client.call("consent", { nodes: await client.call("review") });
  const reopen = (source = "flow.kq.json") => client.call("open", { source, discard: true });
  const becomes = (state: string, id = "w") => expect.poll(() => client.state(id)).toBe(state);
  return { place, client, agree, reopen, becomes };
}

test("consent is remembered for what a node would do, where, and what feeds it", async () => {
  const { place, client, agree, reopen, becomes } = await open(writer({ path: "out.txt" }));
  await becomes("untrusted");
  expect(await client.call("review")).toMatchObject([
    { node: "w", effects: [{ kind: "write", target: place.path("out.txt") }] },
  ]);
  expect([client.output("n"), existsSync(place.path("out.txt"))]).toEqual(["1", false]);
  await agree();
  await becomes("done");
  await reopen();
  await becomes("done");

  cpSync(place.path("flow.kq.json"), place.path("moved/flow.kq.json"));
  await reopen("moved/flow.kq.json");
  await becomes("untrusted");
  for (const changed of [writer({ path: "other.txt" }), writer({ path: "out.txt" }, 2)]) {
    place.write({ "flow.kq.json": changed });
    await reopen();
    await becomes("untrusted");
  }
  expect([place.read("out.txt"), existsSync(place.path("other.txt"))]).toEqual(["1", false]);
});

test("what the user enters and saves needs no consent, then or later", async () => {
  const { place, client, reopen, becomes } = await open(writer({}));
  await client.set("w", { path: "mine.txt" });
  await expect.poll(() => place.read("mine.txt")).toBe("1");
  await client.call("save", { path: "flow.kq.json", overwrite: false });
  await reopen();
  await becomes("done");
});

test("an edit elsewhere in someone else's node is no consent, and neither is undo or a duplicate", async () => {
  const { client, becomes } = await open(writer({ path: "out.txt" }));
  await client.set("w", { endless: false });
  const { nodes } = await client.call("duplicate", { nodes: ["n", "w"], annotations: [] });
  const node = client.snapshot().workflow.nodes[1];
  await client.edit({ type: "removeNode", id: "w" });
  await client.edit({ type: "insertNode", node: { ...node, settings: {} } });
  await client.call("undo");
  await client.call("undo");
  expect((await client.call("review")).map(({ node }: any) => node)).toEqual(["w", nodes[1]]);
  await becomes("untrusted");
});

test("pasted nodes are someone else's, and a script that changes on disk asks again", async () => {
  const { place, client, agree, becomes } = await open(workflow({}), { "a.js": "one" });
  await client.call("paste", {
    text: JSON.stringify(writer({ script: "a.js" })),
    at: { x: 0, y: 0 },
  });
  await becomes("untrusted");
  const seen = await client.call("review");
  place.write({ "a.js": "two" });
  await expect(client.call("consent", { nodes: seen })).rejects.toThrow("changed meanwhile");
  await agree();
  await becomes("done");
  place.write({ "a.js": "three" });
  await becomes("untrusted");
});
