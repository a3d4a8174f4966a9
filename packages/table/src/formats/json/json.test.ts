import { expect, test } from "vitest";
import { read } from "../test-support/files.js";

const readJson = (text: string, options = {}) => read(text, { name: "data.json", ...options });

test.each([
  ["records", '[{"a":1,"b":"x"},{"b":"y","a":2}]'],
  ["lines", '\ufeff{"a":1,"b":"x"}\r\n\r\n{"a":2,"b":"y"}'],
  ["comments and trailing commas", '// note\n[{"a":1,"b":"x",},{"a":2,"b":"y"},]'],
  ["a Markdown fence", '```json\n[{"a":1,"b":"x"},{"a":2,"b":"y"}]\n```\n'],
  ["numbers in quotes", '[{"a":"1.0","b":"x"},{"a":"2.00","b":"y"}]'],
  ["a wrapper", '{"count":2,"result":{"items":[{"a":1,"b":"x"},{"a":2,"b":"y"}]}}'],
  ["columns", '{"a":[1,2],"b":["x","y"]}'],
  ["pandas' columns", '{"a":{"0":1,"1":2},"b":{"0":"x","1":"y"}}'],
  ["pandas' split", '{"columns":["a","b"],"index":[0,1],"data":[[1,"x"],[2,"y"]]}'],
  ["arrays", '[["a","b"],[1,"x"],[2,"y"]]'],
])("JSON as %s gives the table", async (_, text) => {
  expect((await readJson(text)).cells).toEqual({ a: [1, 2], b: ["x", "y"] });
});

test("long ids, odd keys, gaps and nesting lose nothing", async () => {
  const { table, cells } = await readJson(
    '[{"id":1234567890123456789,"2024":NaN,"at":{"x":1},"tags":["a"]},{"id":2,"2024":3,"__proto__":4}]',
  );
  expect(table.domain.names).toEqual(["id", "2024", "at.x", "tags", "__proto__"]);
  expect(cells).toMatchObject({
    id: ["1234567890123456789", "2"],
    2024: [null, 3],
    "at.x": [1, null],
    tags: ['["a"]', null],
  });
});

test("one of several lists is chosen like a sheet", async () => {
  const result = await readJson('{"p":[{"a":1},{"a":2}],"q":[{"b":3}]}', { sheet: "q" });
  expect(result).toMatchObject({ cells: { b: [3] }, sheets: ["p", "q"] });
});

test.each([
  ['[{"a":1},\n{"a":', "ends on line 2"],
  ['[{"a":1},\n{a:2}]', "Line 2 is not valid JSON"],
  ['{"a":1}\n7\n', "Line 2 holds"],
  ["[".repeat(5000), "nested more than"],
])("bad JSON is refused with its line (%#)", async (text, message) => {
  await expect(readJson(text)).rejects.toThrow(message);
});
