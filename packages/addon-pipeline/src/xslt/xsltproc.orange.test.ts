import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { Bundle, xslt } from "../index.js";

const cwd = fileURLToPath(new URL("fixtures", import.meta.url));
const stylesheets = readdirSync(cwd).filter((name) => name.endsWith(".xsl"));

/** libxml2 has changed how it states the encoding of a page. Nothing else may differ. */
const sameMeta = (page: string) =>
  page.replace(/<meta http-equiv="Content-Type" content="text\/html; charset=/, '<meta charset="');

it("compares at least ten stylesheets", () => expect(stylesheets.length).toBeGreaterThan(9));

it.each(stylesheets)("%s gives the bytes that xsltproc gives", async (file) => {
  const reference = execFileSync("xsltproc", ["--nonet", file, "orchard.xml"], {
    cwd,
    stdio: "pipe",
  });
  expect(reference.length).toBeGreaterThan(5);

  const settings = { file, source: "orchard.xml", result: "result" };
  const { bundle } = await xslt({ bundle: await Bundle.fromFolder(cwd) }, settings, {
    onMessage() {},
  });
  const ours = Buffer.from(bundle?.bytes("result") ?? []).toString("latin1");
  expect(ours).toBe(sameMeta(reference.toString("latin1")));
});
