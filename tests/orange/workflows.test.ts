import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { exec, project, ROOT } from "../support/project.js";
import { expectSameAsScript, expectTypesToHold, linkModules } from "../support/scripts.js";

const ORANGE = process.env.KUMQUAT_ORANGE ?? "";
const filesIn = (folder: string) =>
  readdirSync(join(ORANGE, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ows"))
    .map((name) => join(folder, name));

describe("Orange's own examples", { timeout: 180_000 }, () => {
  const scripts: Record<string, string> = {};

  test.each(filesIn("workflows"))(
    "%s runs whole, and its script gives the same results",
    async (name) => {
      const flags = ["--data-dir", join(ORANGE, "datasets")];
      const { nodes, script } = await expectSameAsScript(project(), join(ORANGE, name), ...flags);
      scripts[`${name}.mjs`] = script;
      expect(nodes.filter(({ state }) => state !== "done" && state !== "idle")).toEqual([]);
    },
  );

  test("their scripts pass the type check", async () => {
    const place = project(scripts);
    linkModules(place);
    expect(Object.keys(scripts)).toHaveLength(16);
    await expectTypesToHold(place);
  });
});

const scratch = mkdtempSync(join(tmpdir(), "kumquat-orange-"));
afterAll(() => rmSync(scratch, { recursive: true }));

test(
  "published workflows keep every node and link through a save in both formats",
  { timeout: 400_000 },
  async () => {
    const files = [...filesIn("gallery"), ...filesIn("lectures")].map((name) => join(ORANGE, name));
    const command = [process.execPath, join(ROOT, "tests/support/resave.js"), scratch, ...files];
    const result = await exec(command, { env: project().env });
    expect([result.stderr, result.code]).toEqual(["", 0]);
    expect(files.length).toBeGreaterThan(90);
    for (const [index, { opened, ours, theirs }] of result.json().entries()) {
      const count = (tag: string) =>
        readFileSync(files[index], "utf8").split(`<${tag} `).length - 1;
      expect([opened.nodes.length, opened.links.length], files[index]).toEqual([
        count("node"),
        count("link"),
      ]);
      expect(ours, files[index]).toEqual(opened);
      expect(theirs, files[index]).toEqual(opened);
    }
  },
);
