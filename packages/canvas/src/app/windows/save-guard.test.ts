import { z } from "@kumquat/core";
import { expect, test, vi } from "vitest";
import { guardSaving } from "./save-guard.js";

const path = z.string().meta({ kind: "path", picker: "save" });
const schema = z.toJSONSchema(
  z.object({
    path,
    source: z.string().meta({ kind: "path" }),
    copies: z.array(z.object({ to: path.nullable() })),
  }),
);
const tick = () => new Promise((resolve) => setTimeout(resolve));

function guarded(answer: boolean) {
  const done: unknown[] = [];
  const settings = { path: "old.csv" };
  const mayWrite = vi.fn(async (_path: string) => answer);
  const services = {
    setSettings: (change) => void (done.push(change), Object.assign(settings, change)),
    act: (action) => void done.push(action),
    pickPath: async () => "picked.csv",
  };
  const current = () => ({ schema, settings });
  const asked = () => mayWrite.mock.calls.flat();
  return { done, asked, ...guardSaving(services, { current, mayWrite }) };
}

test.each([
  [true, [{ path: "new.csv" }, { auto: true }, "save"]],
  [false, []],
])("what follows a new path shares its fate, when allowed is %s", async (answer, expected) => {
  const { done, setSettings, act } = guarded(answer);
  setSettings({ path: "new.csv" });
  setSettings({ auto: true });
  act("save");
  expect(done).toEqual([]);
  await tick();
  act("later");
  expect(done).toEqual([...expected, "later"]);
});

test("only new paths to write are asked about, at any depth", async () => {
  const { done, asked, setSettings } = guarded(true);
  setSettings({ path: "old.csv", source: "in.csv" });
  setSettings({ path: "" });
  expect(done).toHaveLength(2);
  setSettings({ copies: [{ to: "a.csv" }, { to: null }] });
  setSettings({ copies: [{ to: "a.csv" }, { to: "b.csv" }] });
  await tick();
  expect(asked()).toEqual(["a.csv", "b.csv"]);
});

test("the picker's answer counts once", async () => {
  const { asked, setSettings, pickPath } = guarded(true);
  setSettings({ path: await pickPath({ picker: "save" }) });
  expect(asked()).toEqual([]);
  setSettings({ path: "" });
  setSettings({ path: "picked.csv" });
  expect(asked()).toEqual(["picked.csv"]);
});
