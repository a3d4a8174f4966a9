import { expect, test } from "vitest";
import { distinctNames } from "./names.js";

test("repeated names get a number that no other name has", () => {
  expect(distinctNames(["a", "a", "a (2)", "b"], ["b"])).toEqual(["a", "a (3)", "a (2)", "b (2)"]);
});
