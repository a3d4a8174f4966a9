import { expect, test } from "vitest";
import { counted, quotedNames } from "./words.js";

test("counts with the right form of the noun", () => {
  const texts = [counted(0, "row"), counted(1, "row"), counted(1200, "class", "classes")];
  expect(texts).toEqual(["0 rows", "1 row", "1,200 classes"]);
});

test("quotes each name once, and only the first few", () => {
  expect(quotedNames("aba")).toBe('"a", "b"');
  expect(quotedNames("abcdefg")).toBe('"a", "b", "c", "d", "e" and 2 more');
});
