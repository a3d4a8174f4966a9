import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { distanceBetween } from "@kumquat/learn";
import { selectedRows, selectionOf, Table } from "@kumquat/table";
import { checkContract, WidgetTest } from "@kumquat/testing";
import { describe, expect, it } from "vitest";
import { script } from "../index.js";
import { filesUnder, folderWith, textsOf } from "../test-support/surroundings.js";

const valueOf = async (code: string, baseDir?: string) =>
  (await script({}, { code }, { baseDir })).value;

async function ran(code: string, settings = {}) {
  const test = WidgetTest.createWidget(script, { code, ...settings });
  await test.waitUntilFinished();
  return test;
}

it("keeps the contract", async () => {
  await checkContract(script);
  await checkContract(script, { settings: { code: "outputs.value = inputs;" } });
});

describe("inputs and outputs", () => {
  it("are of any number and type", async () => {
    const code = `
      outputs.data = input.slice(1);
      outputs.variables = input.domain.features;
      outputs.distances = [[0, inputs[1]], Float64Array.of(inputs[1], 0)];
      outputs.bundle = Bundle.from({ "titles.txt": titles.join() });
      return { value: inputs.length };`;
    const inputs = [Table.from({ x: [1, 2] }), { title: "Gap", value: 7 }];
    const { data, variables, distances, bundle, value } = await script({ inputs }, { code });
    expect(data?.cells("x")).toEqual([2]);
    expect(variables?.map(({ name }) => name)).toEqual(["x"]);
    expect(distances && distanceBetween(distances, 0, 1)).toBe(7);
    expect([textsOf(bundle), value]).toEqual([{ "titles.txt": "Input 1,Gap" }, 2]);
  });

  it("include a table from rows, also rows that are added later", async () => {
    const code = `outputs.data = [{ a: 1 }]; outputs.data.push({ constructor: "x" });`;
    expect((await script({}, { code })).data?.toRecords()).toEqual([
      { a: 1, constructor: null },
      { a: null, constructor: "x" },
    ]);
  });

  it("are not changed for others when a script changes them", async () => {
    const given = { list: [3, 1, 2], map: new Map([["a", 1]]) };
    const code = "input.map.clear(); outputs.value = input.list.sort();";
    expect((await script({ inputs: [given] }, { code })).value).toEqual([1, 2, 3]);
    expect(given).toEqual({ list: [3, 1, 2], map: new Map([["a", 1]]) });
  });
});

it("can sort an input's column in place, and the table upstream stays as it was", async () => {
  const [table, numbers] = [Table.from({ x: [3, 1, 2] }), Float64Array.of(2, 1)];
  const code = `outputs.value = [...input.numbers("x").sort(), ...inputs[1].numbers.sort()];`;
  expect((await script({ inputs: [table, { numbers }] }, { code })).value).toEqual([1, 2, 3, 1, 2]);
  expect([table.cells("x"), [...numbers]]).toEqual([
    [3, 1, 2],
    [2, 1],
  ]);
});

it("passes rows on with their identity", async () => {
  const table = Table.from({ x: [3, 1, 2] });
  const { data } = await script({ inputs: [table] }, { code: "outputs.data = input.slice(1);" });
  expect([...selectedRows(table, selectionOf(data as Table, [0]))]).toEqual([1]);
});

describe("the language", () => {
  it.each([
    ["types", "enum E { A = 4 }\nconst f = <T>(x: T): T => x;\noutputs.value = f<number>(E.A);", 4],
    ["await", "outputs.value = await new Promise((done) => setTimeout(done, 1, 5));", 5],
    [
      "late imports",
      "outputs.value = p.join('a', sep);\nimport p, { sep } from 'node:path';",
      "a/",
    ],
    ["import()", "outputs.value = (await import('node:path')).extname('a.b');", ".b"],
    ["require", "outputs.value = require('node:path').extname('a.b');", ".b"],
    ["Kumquat", "import * as t from '@kumquat/table';\noutputs.value = t.Table === Table;", true],
    ["its own names", "const input = 1, ctx = 2;\noutputs.value = input + ctx; // end", 3],
    ["promisify", "outputs.value = await require('util').promisify(setTimeout)(1, 6);", 6],
    [
      "loops of every shape",
      `let n = 0
      outer: for (const a of [1, 2]) for (const b in [1, 2]) if (b == 1) continue outer; else n++
      do n++; while (n < 4)
      if (n) while (n < 6) n++; else n = 0
      for (; n < 7; n++);
      outputs.value = n`,
      7,
    ],
  ])("has %s", async (_what, code, expected) => expect(await valueOf(code)).toBe(expected));

  it("imports the project's packages and files, and a file again once it has changed", async () => {
    const manifest = { type: "module", exports: { import: "./main.js" } };
    const root = folderWith({
      "node_modules/citrus/package.json": JSON.stringify(manifest),
      "node_modules/citrus/main.js": "export const fruit = 'kumquat';",
      "flows/count.mjs": "export default 1;",
    });
    const code = `import { fruit } from "citrus"; import count from "./count.mjs";
      outputs.value = [fruit, count, import.meta.dirname];`;
    const baseDir = join(root, "flows");
    expect(await valueOf(code, baseDir)).toEqual(["kumquat", 1, baseDir]);
    writeFileSync(join(baseDir, "count.mjs"), "export default 22;");
    expect(await valueOf(code, baseDir)).toEqual(["kumquat", 22, baseDir]);
  });

  it("requires a file again once it has changed", async () => {
    const baseDir = folderWith({ "count.cjs": "module.exports = 1;" });
    const code = `outputs.value = require("./count.cjs");`;
    expect(await valueOf(code, baseDir)).toBe(1);
    writeFileSync(join(baseDir, "count.cjs"), "module.exports = 2;");
    expect(await valueOf(code, baseDir)).toBe(2);
  });

  it("has ctx", async () => {
    const test = await ran(`ctx.warning("Careful."); ctx.progress.set(40); ctx.send("value", 1);`);
    expect([test.message("warning"), test.progressLog]).toEqual(["Careful.", [40]]);
    expect(await test.getOutput("value")).toBe(1);
  });
});

describe("the console", () => {
  it("shows what was printed and what failed, each with its line", async () => {
    const test = await ran(`import {\n  sep,\n} from "node:path";
      interface Unused {\n  a: number;\n}
      console.log("%d fruit", 2, { sep });
      console.warn("<b>");
      null.x;`);
    expect(test.display?.entries).toEqual([
      { level: "log", text: "2 fruit { sep: '/' }", line: 7 },
      { level: "error", text: "<b>", line: 8 },
      { level: "failure", text: expect.stringMatching(/^TypeError: Cannot read/), line: 9 },
    ]);
  });

  it("keeps the end of a flood", async () => {
    const { display } = await ran("for (let i = 1; i <= 2000; i++) console.log(i);");
    expect([display?.dropped, display?.entries.at(-1)?.text]).toEqual([1500, "2000"]);
  });

  it("shows output while the script runs, and Stop ends the script", async () => {
    const code = "console.log(1); console.log(2); await new Promise(() => {});";
    const test = WidgetTest.createWidget(script, { code });
    await test.processEvents(() => test.display?.entries.length === 2);
    const listeners = process.listenerCount("uncaughtExceptionMonitor");
    test.stop();
    await expect.poll(() => process.listenerCount("uncaughtExceptionMonitor")).toBe(listeners - 1);
  });
});

describe("a script that goes wrong", () => {
  it.each([
    ["const a: = 1;", /^Line 2: SyntaxError: Unexpected token\.$/],
    ["let a; let a;", /^Line 2: SyntaxError: .*already been declared/],
    ["await 1; throw new RangeError('No.');", /^Line 2: RangeError: No\.$/],
    ["throw 'text';", /^The script threw 'text'\.$/],
    ["process.exit(3);", /^Line 2: The script called process.exit\(3\)/],
    ["import { exit } from 'node:process'; try { exit(); } catch {}", /^Line 2: .*exit\(0\)/],
    ["await new Promise(() => setTimeout(() => a.b));", /^Line 2: ReferenceError: a is not/],
    ["Promise.reject(new Error('Stray.'));", /^Line 2: Error: Stray\.$/],
    ["const f = () => f(); f();", /^Line 2: RangeError: Maximum call stack/],
    ["import 'no-such-package/part';", /^Line 2: .*Run "npm install no-such-package"/],
    ["import { nope } from 'node:path'; nope;", /^Line 2: "node:path" has no export named "nope"/],
    ["require('no-such-package');", /^Line 2: .*Run "npm install no-such-package"/],
    ["export const a = 1;", /^Line 2: A script has no exports/],
    ["outputs.table = 1;", /^Line 2: There is no output "table"/],
    ["outputs.bundle = 'a';", /^Line 2: outputs.bundle must be a Bundle.*not 'a'/],
    ["outputs.data = [{ a: {} }];", /"a" in row 1 is not a number/],
    [
      "outputs.data = [{ a: 1 }, { a: '' }, { a: 'n/a' }];",
      /"a" is a number in row 1, but text in row 3/,
    ],
    ["outputs.value = Promise.resolve(1);", /Use await/],
    ["return 5;", /returns nothing, or its outputs by name/],
  ])("with %s says why, and can be mended", async (code, message) => {
    const test = await ran(`outputs.value = 1;\n${code}`);
    expect(test.message("error")).toMatch(message);
    expect(await test.getOutput("value")).toBeUndefined();
    await test.setSettings({ code: "outputs.value = 2;" });
    expect(await test.getOutput("value")).toBe(2);
  });

  it.each([
    "while (true);",
    "await 1; for (;;) try { for (;;) {} } catch {}",
    "do await null; while (true);",
    "import 'node:path'; /^(a+)+$/.test('a'.repeat(60) + '!');",
    "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);",
    "await new Promise(() => {});",
  ])("by never ending, as in %s, meets its time limit", async (code) => {
    const test = await ran(code, { timeout: 0.1 });
    expect(test.message("error")).toMatch(/still running after 0.1 s/);
  });

  it("by leaving timers behind is told, and they never go off", async () => {
    const test = await ran("setInterval(() => (globalThis.kqLate = true), 200);");
    await new Promise((resolve) => setTimeout(resolve, 300));
    expect([test.message("warning"), "kqLate" in globalThis]).toEqual([
      expect.stringMatching(/timers/),
      false,
    ]);
  });
});

describe("what it declares", () => {
  const code = "require('fs').writeFileSync(ctx.paths.resolve('inline'), '');";

  it("includes the files that its code imports", () => {
    const importing = `import a from "./a.mjs"; require('../b.cjs'); import "node:fs";`;
    const { settings } = WidgetTest.createWidget(script, { enabled: false });
    expect(script.definition.unsafe?.({ ...settings, enabled: true, code: importing })).toEqual([
      { kind: "code", code: importing },
      { kind: "code-file", path: "./a.mjs" },
      { kind: "code-file", path: "../b.cjs" },
    ]);
  });

  it("is the code that it runs: the file's if there is one, and none when disabled", async () => {
    const baseDir = folderWith({ "lib/a.ts": "outputs.value = import.meta.dirname as string;" });
    const test = WidgetTest.createWidget(script, { code, enabled: false }, { baseDir });
    const effects = () => script.definition.unsafe?.(test.settings);
    await test.act("run");
    expect(effects()).toEqual([]);

    await test.setSettings({ enabled: true, path: "lib/a.ts" });
    expect(effects()).toEqual([{ kind: "code-file", path: "lib/a.ts" }]);
    expect(await test.getOutput("value")).toBe(join(baseDir, "lib"));
    expect(filesUnder(baseDir)).toEqual(["lib/a.ts"]);

    await test.setSettings({ path: "" });
    expect(effects()).toEqual([{ kind: "code", code }]);
    expect(filesUnder(baseDir)).toContain("inline");
  });
});

it("reads a script file as Notepad saves UTF-8, and refuses other encodings", async () => {
  const code = '// Size\r\noutputs.value = "Größe";\r\n';
  const baseDir = folderWith({
    "marked.js": `\ufeff${code}`,
    "legacy.js": Buffer.from(code, "latin1"),
    "wide.js": Buffer.from(`\ufeff${code}`, "utf16le"),
  });
  const run = (path: string) => script({}, { path }, { baseDir });
  expect((await run("marked.js")).value).toBe("Größe");
  await expect(run("legacy.js")).rejects.toThrow("is not in UTF-8");
  await expect(run("wide.js")).rejects.toThrow("is not in UTF-8");
});
