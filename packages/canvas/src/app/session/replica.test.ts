import { Scheme, WidgetRegistry, type Change } from "@kumquat/core/scheme";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Document } from "../../server/document/document.js";
import { Replica } from "./replica.js";

const blank = () => new Scheme(new WidgetRegistry());
const id = fc.constantFrom("a", "b", "c");
const fields = {
  widget: "x/y",
  title: "",
  position: { x: 0, y: 0 },
  settings: {},
  settingsVersion: 1,
  onDemand: false,
  warnings: [],
};
const change = fc.oneof(
  id.map((name) => ({ type: "insertNode", node: { id: name, ...fields } })),
  id.map((name) => ({ type: "removeNode", id: name })),
  fc.record({ type: fc.constant("setSettings"), id, values: fc.dictionary(id, fc.nat(9)) }),
  fc.tuple(id, id).map(([source, sink]) => ({
    type: "insertLink",
    link: { source, sink, output: "o", input: "i", enabled: true },
  })),
) as fc.Arbitrary<Change>;
const step = fc.record({
  tab: fc.nat(1),
  kind: fc.constantFrom("edit", "edit", "send", "receive", "undo"),
  change,
});

test("two tabs end with the server's workflow, however their edits and its answers are delayed", () => {
  const property = fc.property(fc.array(step, { maxLength: 60, size: "max" }), (steps) => {
    const document = new Document({ scheme: blank(), baseDir: "/" });
    const tabs = ["1", "2"].map((name) => ({
      replica: new Replica(name, blank()),
      up: [] as (() => void)[],
      down: [] as (() => void)[],
    }));
    document.on("changed", (changes, author) =>
      tabs.forEach(({ replica, down }) => down.push(() => replica.confirm(changes, author))),
    );

    for (const { tab, kind, change } of steps) {
      const { replica, up, down } = tabs[tab];
      if (kind === "send") up.shift()?.();
      if (kind === "receive") down.shift()?.();
      if (kind === "undo") up.push(() => document.travel("undo"));
      if (kind !== "edit") continue;
      let count = 0;
      try {
        ({ count } = replica.edit([change]));
      } catch {
        continue;
      }
      up.push(() => {
        try {
          document.edit({
            document: document.id,
            author: { tab: replica.tab, count },
            changes: [change],
          });
        } catch {
          down.push(() => replica.refuse(count));
        }
      });
    }
    for (const { up } of tabs) up.forEach((send) => send());
    for (const { down, replica } of tabs) {
      down.forEach((receive) => receive());
      expect([replica.scheme.workflow, replica.pending]).toEqual([document.scheme.workflow, []]);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});
