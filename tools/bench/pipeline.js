// XSLT against xsltproc, archives against Python's zipfile, and a script against plain JavaScript.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Bundle, script, xslt } from "@kumquat/addon-pipeline";
import { medianOf, peakMemory, python, report, scratch, timed } from "./support/index.js";

const typical = (work) => medianOf(3, () => timed(work));

async function transforming() {
  const item = (_, i) => `<i kind="${i % 100}" value="${(i * 7919) % 10_007}">item ${i}</i>`;
  const xml = `<all>${Array.from({ length: 200_000 }, item).join("\n")}</all>`;
  const stylesheet = `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <xsl:template match="/"><out><xsl:for-each select="all/i">
      <xsl:sort select="@value" data-type="number"/>
      <p><xsl:value-of select="format-number(@value div 7, '0.00')"/></p>
    </xsl:for-each></out></xsl:template></xsl:stylesheet>`;
  writeFileSync(join(scratch, "a.xml"), xml);
  writeFileSync(join(scratch, "a.xsl"), stylesheet);
  const bundle = Bundle.from({ "a.xml": xml });

  let [ours, theirs, peak] = [];
  const run = async () => {
    ours = (await xslt({ bundle }, { stylesheet })).bundle.text("result.xml");
    peak ??= peakMemory();
  };
  const options = { cwd: scratch, encoding: "utf8", maxBuffer: Infinity };
  report({
    work: "XSLT: sort and format 200,000 elements",
    ours: await typical(run),
    baseline: await typical(() => (theirs = execFileSync("xsltproc", ["a.xsl", "a.xml"], options))),
    against: "xsltproc",
    target: 2.5,
    holds: ours === theirs,
    notes: ours === theirs ? "the same bytes" : "the results differ",
  });
  for (let round = 0; round < 5; round++) await run();
  report({
    work: "XSLT: peak memory after 8 such runs",
    ours: peakMemory(),
    baseline: peak,
    against: "after the first",
    target: 1.5,
    unit: "MB",
  });
}

async function archiving() {
  const file = (_, i) => [`${i % 50}/${i}.txt`, `line ${i}\n`.repeat(200)];
  const bundle = Bundle.from(Array.from({ length: 5000 }, file));
  const baseline = python(`
import io, json, time, zipfile
files = [(f"{i % 50}/{i}.txt", f"line {i}\\n" * 200) for i in range(5000)]
def once():
    start, memory = time.perf_counter(), io.BytesIO()
    with zipfile.ZipFile(memory, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files: archive.writestr(name, text)
    with zipfile.ZipFile(memory) as archive:
        for name in archive.namelist(): archive.read(name)
    return 1000 * (time.perf_counter() - start)
print(json.dumps(sorted(once() for _ in range(3))[1]))`);
  let back;
  report({
    work: "Bundle: 5,000 files to ZIP and back",
    ours: await typical(async () => (back = await Bundle.fromZip(await bundle.toZip()))),
    baseline,
    against: "Python's zipfile",
    target: 5,
    holds: bundle.names.every((name) => back.text(name) === bundle.text(name)),
  });
}

async function scripting() {
  const code = `let sum = 0;
    for (let i = 1; i <= 5e7; i++) sum += Math.log(i);
    outputs.value = sum;`;
  const plain = {};
  let value;
  report({
    work: "Script: 50 million turns of a loop, which can be stopped",
    ours: await typical(async () => ({ value } = await script({}, { code }))),
    baseline: await typical(() => new Function("outputs", code)(plain)),
    against: "plain JavaScript",
    target: 2,
    holds: value === plain.value,
  });
}

await transforming();
await archiving();
await scripting();
