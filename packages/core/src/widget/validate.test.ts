import { expect, test } from "vitest";
import { AnySignal, defineWidget, input, output, z } from "../index.js";

const define = (parts: object) => () => defineWidget({ id: "w", name: "W", run() {}, ...parts });
const share = z.number().transform((percent) => percent / 100);

test.each([
  z
    .number()
    .default(50)
    .transform((percent) => percent / 100),
  z.array(z.object({ share: share.optional() })).default([]),
  z.union([z.string(), z.record(z.string(), share)]).optional(),
  z.preprocess(Number, z.number()).default(1),
  z.stringbool().default(true),
])("a setting that would be converted again on each load is refused (%#)", (size) => {
  expect(define({ settings: z.object({ size }) })).toThrow('the schema of "size" has a transform');
});

test("checks, and schemas that refer to themselves, are no conversion", () => {
  const node = z.object({
    name: z.string().trim().refine(Boolean),
    get children() {
      return z.array(node);
    },
  });
  expect(define({ settings: z.object({ tree: node.optional() }) })().definition.id).toBe("w");
});

test("a migration that would never run is refused", () => {
  const migrations = { 2: (old) => old };
  expect(define({ migrations })).toThrow("migration to version 2 would never run");
  expect(define({ migrations, settingsVersion: 2 })().definition.settingsVersion).toBe(2);
});

test("a misspelt or misplaced flag is refused", () => {
  const inputs = { data: input(AnySignal, { required: true, mutliple: true }) };
  expect(define({ inputs })).toThrow('"data" has the flag "mutliple"');
  expect(define({ outputs: { out: output(AnySignal, { multiple: true }) } })).toThrow(
    "outputs do not",
  );
});
