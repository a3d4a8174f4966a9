import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { filesUnder, serve } from "../../packages/addon-pipeline/src/test-support/surroundings.js";
import { project, ROOT, workflow, type Project } from "../support/project.js";

/** Runs a workflow, and gives each node's state and messages by its id. */
async function run(place: Project, ...args: string[]) {
  const { code, json } = await place.kumquat("run", "--json", ...args);
  const by = (pick) => Object.fromEntries(json().nodes.map((node) => [node.id, pick(node)]));
  const said = by(({ messages }) => messages.map(({ text }) => text).join(" "));
  return { code, states: by(({ state }) => state), said };
}

describe("the examples", () => {
  async function rowsOf(example: string, output: string) {
    const [place, file] = [project(), join(ROOT, `examples/${example}.kq.json`)];
    expect((await run(place, file, "--trust", "--out", `${output}=out.json`)).code).toBe(0);
    return JSON.parse(place.read("out.json"));
  }

  it("fetch XML, transform it and deploy the page", async () => {
    const place = project();
    cpSync(join(ROOT, "examples/fetch"), place.dir, { recursive: true });
    const server = spawn(process.execPath, [place.path("serve.mjs"), "0"]);
    onTestFinished(() => void server.kill());
    const url = String((await once(server.stdout, "data"))[0]).trim();

    const settings = [`fetch.url=${url}`, "browser.folder=site", "browser.autoDeploy=true"];
    const args = settings.flatMap((setting) => ["--set", setting]);
    expect((await run(place, "fetch.kq.json", "--trust", ...args)).code).toBe(0);
    expect(filesUnder(place.path("site/output"))).toEqual([
      ".kumquat-deploy.json",
      "harvest.xml",
      "index.html",
      "report.css",
    ]);
    const page = place.read("site/output/index.html");
    const cells = [...page.matchAll(/<td[^>]*>([^<]+)<\/td>/g)].map(([, cell]) => cell);
    expect(cells.join(" ")).toBe("Pomelo 1,040.00 Limón 498.25 Kumquat 322.50 Yuzu 48.00");
  });

  it("read an XML table in a script", async () => {
    const rows = await rowsOf("xml-to-table", "script.data");
    expect(rows).toHaveLength(8);
    expect(rows[2]).toEqual({
      planet: "Earth",
      kind: "rocky",
      radius: 6371,
      year: 365,
      distance: 1,
    });
  });

  it("answer a SPARQL query in a script", async () => {
    const rows = await rowsOf("sparql", "query.data");
    expect(rows.map(({ moon }) => moon).join(" ")).toBe(
      "Ganymede Titan Callisto Io Moon Europa Triton",
    );
    expect(rows[4]).toEqual({ moon: "Moon", planet: "Earth", radius: 1737, discovered: null });
  });
});

it("runs no script, makes no request and writes no file for a workflow until it is trusted", async () => {
  const { url, requests } = await serve((reply) => reply.end("a,b\n1,2\n"));
  const marking = (name: string) =>
    `require("node:fs").writeFileSync(ctx.paths.resolve("${name}"), "");`;
  const unsafe = {
    inline: ["addon-pipeline/script", { code: marking("ran-inline") }],
    external: ["addon-pipeline/script", { path: "external.js" }],
    request: ["addon-pipeline/url-read", { url: `${url}/request.csv` }],
    deploy: ["addon-pipeline/browser", { folder: ".", autoDeploy: true }],
    remote: ["widgets-data/file", { path: `${url}/remote.csv` }],
    save: ["widgets-data/save-data", { path: "saved.csv", autoSave: true }],
  };
  const safe = {
    disk: ["addon-pipeline/bundle-merge", { paths: ["data.csv"] }],
    table: ["addon-pipeline/bundle-to-table"],
  };
  const links = [
    "disk.bundle > table.bundle",
    "disk.bundle > deploy.bundle",
    "table.data > save.data",
  ];
  const place = project({
    "external.js": marking("ran-external"),
    "data.csv": "a,b\n1,2\n",
    "flow.kq.json": workflow({ ...unsafe, ...safe }, links),
  });
  const before = filesUnder(place.dir);
  const added = () => filesUnder(place.dir).filter((name) => !before.includes(name));

  const { code, states } = await run(place, "flow.kq.json");
  const waiting = Object.keys(states).filter((id) => states[id] === "untrusted");
  expect([code, waiting, states.table]).toEqual([1, Object.keys(unsafe), "done"]);
  const converted = ["a.kq.json", "a.mjs", "a.ows", "a.ts"];
  for (const name of converted)
    expect((await place.kumquat("convert", "flow.kq.json", name)).code).toBe(0);
  const reopened = Object.values((await run(place, "a.ows")).states);
  expect(reopened.filter((state) => state === "untrusted")).toHaveLength(waiting.length);
  expect([requests, added()]).toEqual([[], converted]);

  // With consent it does all three, so the checks above would have seen them.
  expect((await run(place, "flow.kq.json", "--trust")).code).toBe(0);
  expect(requests.map((request) => request.url).sort()).toEqual(["/remote.csv", "/request.csv"]);
  expect(added().slice(converted.length)).toEqual([
    "output/.kumquat-deploy.json",
    "output/data.csv",
    "ran-external",
    "ran-inline",
    "saved.csv",
  ]);
});

it("keeps a password out of a saved workflow and an exported script, which still signs in", async () => {
  const { url, requests } = await serve((reply) => reply.end("ok"));
  const settings = { url, user: "Aladdin", passwordVariable: "KQ_PASSWORD" };
  const place = project({
    "flow.kq.json": workflow({ fetch: ["addon-pipeline/url-read", settings] }),
  });
  place.env.KQ_PASSWORD = "open sesame";
  for (const name of ["saved.kq.json", "script.mjs"]) {
    await place.kumquat("convert", "flow.kq.json", name);
    expect(place.read(name)).toContain("KQ_PASSWORD");
    expect(place.read(name)).not.toContain("sesame");
  }
  expect((await place.kumquat("run", "script.mjs", "--trust")).code).toBe(0);
  expect(requests[0].headers.authorization).toBe("Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==");
});

it("outlives scripts that throw, exit or never end, and carries values between threads", async () => {
  const script = (code: string, timeout = 60) => ["addon-pipeline/script", { code, timeout }];
  const nodes = {
    throws: script("\nthrow new Error('No fruit');"),
    stray: script("require('fs').stat('.', () => null.x);\nawait new Promise(() => {});"),
    exits: script("process.exit(3);"),
    libraryExits: script("require('./quit.cjs');"),
    spins: script("while (true);", 0.2),
    backtracks: script("/^(a+)+$/.test('a'.repeat(60) + '!');", 0.2),
    closure: script("outputs.value = () => 1;"),
    makes: script(`import x from "./x.json" with { type: "json" };
      import { DOMParser } from "@xmldom/xmldom";
      import { Table } from "@kumquat/table";
      const name = new DOMParser().parseFromString("<é/>", "text/xml").documentElement.tagName;
      outputs.value = { table: Table.from({ x }), files: Bundle.from({ "名": name }) };`),
    uses: script(
      `outputs.bundle = Bundle.from({ a: input.files.text("名") + input.table.cells("x") });`,
    ),
  };
  const place = project({
    "quit.cjs": "process.exit(4);",
    "x.json": [2],
    "flow.kq.json": workflow(nodes, ["makes.value > uses.inputs"]),
  });
  const { code, said } = await run(place, "flow.kq.json", "--trust", "--out", "uses.bundle=a.txt");
  expect(said).toEqual({
    throws: "Line 2: Error: No fruit",
    stray: expect.stringMatching(/^Line 1: TypeError: Cannot read/),
    exits: expect.stringContaining("called process.exit(3)"),
    libraryExits: expect.stringContaining("exit code 4"),
    spins: expect.stringContaining("still running after 0.2 s"),
    backtracks: expect.stringContaining("still running after 0.2 s"),
    closure: expect.stringContaining("Use plain data"),
    makes: "",
    uses: "",
  });
  expect([code, place.read("a.txt")]).toEqual([1, "é2"]);
});
