import { expect, test } from "vitest";
import { file } from "./widget.js";

test.each([
  ["iris", 150, "iris"],
  ["penguins", 344, "species"],
  ["cars", 406, "mpg"],
] as const)("the sample %s has %i rows and the target %s", async (sample, rows, target) => {
  const { data } = await file({}, { sample });
  expect([data?.length, data?.domain.target?.name]).toEqual([rows, target]);
});
