import { expect, test } from "vitest";
import { defineImplementation, expectNewBuild, findImplementation } from "./implementation.js";

test("two copies of a module may define one id", () => {
  const [, second] = [0, 1].map(() =>
    defineImplementation({ kind: "tool", id: "test/copied", use: () => 1 }),
  );
  expect(findImplementation("tool", "test/copied")).toBe(second);
});

test("an id that stands for different code finds neither", () => {
  const other = () => defineImplementation({ kind: "tool", id: "test/taken", use: () => 2 });
  defineImplementation({ kind: "tool", id: "test/taken", use: () => 1 });
  for (const define of [other, other]) {
    define();
    expect(() => findImplementation("tool", "test/taken")).toThrow(
      'More than one tool has the id "test/taken"',
    );
  }
});

test("a new build replaces the code of the last one", () => {
  defineImplementation({ kind: "tool", id: "test/edited", use: () => 1 });
  expectNewBuild();
  const edited = defineImplementation({ kind: "tool", id: "test/edited", use: () => 2 });
  expect(findImplementation("tool", "test/edited")).toBe(edited);
});
