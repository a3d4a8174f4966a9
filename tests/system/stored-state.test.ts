import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { connect } from "../support/client.js";
import { project, ROOT } from "../support/project.js";

const STORED = join(ROOT, "tests/fixtures/home");

async function startWithStoredState() {
  const place = project();
  cpSync(STORED, place.home, { recursive: true });
  return connect((await place.serve()).url);
}

test("preferences that a release stored are read whole", async () => {
  const client = await startWithStoredState();
  const expected = JSON.parse(readFileSync(join(STORED, "preferences.json"), "utf8"));
  expect(client.snapshot().preferences).toMatchObject(expected);
});

test("unsaved work that a release left opens with every kind of edit", async () => {
  const client = await startWithStoredState();
  await client.call("open", { source: "draft:v1.jsonl", discard: false });
  await expect.poll(() => client.output("rows")).toBe("15");
  expect(client.events.findLast((event) => event.workflow).workflow).toMatchObject({
    title: "Unsaved",
    description: "Every kind of edit.",
    nodes: [{ id: "file" }, { id: "rows", title: "A tenth" }, { id: "table", title: "Sample" }],
    links: [
      { sink: "rows", enabled: true },
      { sink: "table", enabled: false },
    ],
    annotations: [{ text: "To finish" }],
    windowGroups: [{ name: "Both", windows: [{ node: "rows", width: 400 }] }],
  });
});
