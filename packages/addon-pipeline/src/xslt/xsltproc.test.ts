import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { Bundle, xslt } from "../index.js";

const cwd = fileURLToPath(new URL("fixtures", import.meta.url));
const stylesheets = readdirSync(cwd).filter((name) => name.endsWith(".xsl"));
const absent = spawnSync("xsltproc", ["--version"]).error !== undefined;

/** libxml2 has changed how it states the encoding of a page. Nothing else may differ. */
const sameMeta = (page: string) =>
  page.replace(/<meta http-equiv="Content-Type" content="text\/html; charset=/, '<meta charset="');

it.for(stylesheets)("%s gives the bytes that xsltproc gives", async (file, { skip }) => {
  skip(absent && process.env.CI !== "true", "xsltproc is not installed");
  const reference = spawnSync("xsltproc", ["--nonet", file, "orchard.xml"], { cwd });
  expect([reference.error, reference.status]).toEqual([undefined, 0]);
  expect(reference.stdout.length).toBeGreaterThan(5);

  const settings = { file, source: "orchard.xml", result: "result" };
  const { bundle } = await xslt({ bundle: await Bundle.fromFolder(cwd) }, settings, {
    onMessage() {},
  });
  const ours = Buffer.from(bundle?.bytes("result") ?? []).toString("latin1");
  expect(ours).toBe(sameMeta(reference.stdout.toString("latin1")));
});
