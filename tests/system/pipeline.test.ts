import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import {
  filesUnder,
  folderWith,
  serve,
} from "../../packages/addon-pipeline/src/test-support/surroundings.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const home = mkdtempSync(join(tmpdir(), "kumquat-home-"));
afterAll(() => rmSync(home, { recursive: true, force: true }));

async function kumquat(args: string[], env = {}) {
  const child = spawn(process.execPath, [join(root, "packages/cli/bin/kumquat.js"), ...args], {
    cwd: root,
    env: { ...process.env, KUMQUAT_HOME: home, ...env },
  });
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "exit"),
  ]);
  return { status, stdout, stderr };
}

async function run(file: string, ...args: string[]) {
  const { status, stdout, stderr } = await kumquat(["run", file, "--json", ...args]);
  const { nodes } = JSON.parse(stdout);
  const by = (pick) => Object.fromEntries(nodes.map((node) => [node.id, pick(node)]));
  const said = by(({ messages }) => messages.map((message) => message.text).join(" "));
  return { status, stderr, states: by(({ state }) => state), said };
}

/** Writes a workflow whose nodes are `id: [widget, settings]`, and whose links are `"a.x > b.y"`. */
function workflow(folder: string, nodes: Record<string, [string, object]>, links: string[] = []) {
  const path = join(folder, "flow.kq.json");
  const content = {
    kumquat: 1,
    nodes: Object.entries(nodes).map(([id, [widget, settings]]) => ({
      id,
      widget: widget.startsWith("@") ? widget : `@kumquat/addon-pipeline/${widget}`,
      settings,
    })),
    links: links.map((link) => link.split(" > ")).map(([from, to]) => ({ from, to })),
  };
  writeFileSync(path, JSON.stringify(content));
  return path;
}

describe("the examples", () => {
  async function rowsOf(example: string, output: string) {
    const path = join(folderWith(), "out.json");
    const { status } = await run(
      `examples/${example}.kq.json`,
      "--trust",
      "--out",
      `${output}=${path}`,
    );
    expect(status).toBe(0);
    return JSON.parse(readFileSync(path, "utf8"));
  }

  it("fetch XML, transform it and deploy the page", async () => {
    const folder = folderWith();
    cpSync(join(root, "examples/fetch"), folder, { recursive: true });
    const server = spawn(process.execPath, [join(folder, "serve.mjs"), "0"]);
    onTestFinished(() => void server.kill());
    const url = String((await once(server.stdout, "data"))[0]).trim();

    const settings = [`fetch.url=${url}`, `browser.folder=${folder}`, "browser.autoDeploy=true"];
    const args = settings.flatMap((setting) => ["--set", setting]);
    expect((await run(join(folder, "fetch.kq.json"), "--trust", ...args)).status).toBe(0);
    expect(filesUnder(join(folder, "output"))).toEqual([
      ".kumquat-deploy.json",
      "harvest.xml",
      "index.html",
      "report.css",
    ]);
    const page = readFileSync(join(folder, "output/index.html"), "utf8");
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
  const folder = folderWith({ "external.js": marking("ran-external"), "data.csv": "a,b\n1,2\n" });
  const file = workflow(
    folder,
    {
      inline: ["script", { code: marking("ran-inline") }],
      external: ["script", { path: "external.js" }],
      request: ["url-read", { url: `${url}/request.csv` }],
      disk: ["bundle-merge", { paths: ["data.csv"] }],
      table: ["bundle-to-table", {}],
      deploy: ["browser", { folder: ".", autoDeploy: true }],
      remote: ["@kumquat/widgets-data/file", { path: `${url}/remote.csv` }],
      save: ["@kumquat/widgets-data/save-data", { path: "saved.csv", autoSave: true }],
    },
    ["disk.bundle > table.bundle", "disk.bundle > deploy.bundle", "table.data > save.data"],
  );
  const before = filesUnder(folder);

  const { status, states } = await run(file);
  const waiting = Object.keys(states).filter((id) => states[id] === "untrusted");
  expect([status, waiting]).toEqual([
    1,
    ["inline", "external", "request", "deploy", "remote", "save"],
  ]);
  expect(states.table).toBe("done");
  const converted = folderWith();
  for (const name of ["a.kq.json", "a.ows", "a.mjs", "a.ts"]) {
    expect((await kumquat(["convert", file, join(converted, name)])).status).toBe(0);
  }
  expect((await run(join(converted, "a.ows"))).status).toBe(1);
  expect([requests, filesUnder(folder)]).toEqual([[], before]);
  expect(filesUnder(converted)).toEqual(["a.kq.json", "a.mjs", "a.ows", "a.ts"]);

  // With consent it does all three, so the checks above would have seen them.
  expect((await run(file, "--trust")).status).toBe(0);
  expect(requests.map((request) => request.url).sort()).toEqual(["/remote.csv", "/request.csv"]);
  const written = filesUnder(folder).filter((name) => !before.includes(name));
  expect(written).toEqual([
    "output/.kumquat-deploy.json",
    "output/data.csv",
    "ran-external",
    "ran-inline",
    "saved.csv",
  ]);
});

it("keeps a password out of a saved workflow and an exported script, which still signs in", async () => {
  const { url, requests } = await serve((reply) => reply.end("ok"));
  const folder = folderWith();
  const file = workflow(folder, {
    fetch: ["url-read", { url, user: "Aladdin", passwordVariable: "KQ_PASSWORD" }],
  });
  const env = { KQ_PASSWORD: "open sesame" };
  for (const path of [join(folder, "saved.kq.json"), join(folder, "script.mjs")]) {
    await kumquat(["convert", file, path], env);
    expect(readFileSync(path, "utf8")).toContain("KQ_PASSWORD");
    expect(readFileSync(path, "utf8")).not.toContain("sesame");
  }
  expect((await kumquat(["run", join(folder, "script.mjs"), "--trust"], env)).status).toBe(0);
  expect(requests[0].headers.authorization).toBe("Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==");
});

it("outlives scripts that throw, exit or never end, and carries values between threads", async () => {
  const folder = folderWith({ "quit.cjs": "process.exit(4);", "x.json": "[2]" });
  const script = (code: string, timeout = 60): [string, object] => ["script", { code, timeout }];
  const file = workflow(
    folder,
    {
      throws: script("\nthrow new Error('No fruit');"),
      stray: script("require('fs').stat('.', () => null.x);\nawait new Promise(() => {});"),
      exits: script("process.exit(3);"),
      libraryExits: script("require('./quit.cjs');"),
      spins: script("while (true);", 0.2),
      backtracks: script("/^(a+)+$/.test('a'.repeat(60) + '!');", 0.2),
      closure: script("outputs.value = () => 1;"),
      makes: script(
        `import x from "./x.json" with { type: "json" };
        outputs.value = { table: Table.from({ x }), files: Bundle.from({ "名": "é" }) };`,
      ),
      uses: script(
        `outputs.bundle = Bundle.from({ "a.txt": input.files.text("名") + input.table.cells("x") });`,
      ),
    },
    ["makes.value > uses.inputs"],
  );
  const { status, said } = await run(
    file,
    "--trust",
    "--out",
    `uses.bundle=${join(folder, "a.txt")}`,
  );
  expect(status).toBe(1);
  expect(said).toEqual({
    throws: "Line 2: Error: No fruit",
    stray: expect.stringMatching(/^Line 1: TypeError: Cannot read/),
    exits: expect.stringContaining("called process.exit(3)"),
    libraryExits: expect.stringContaining("exit code 4"),
    spins: expect.stringContaining("Line 1: The script was still running after 0.2 s"),
    backtracks: expect.stringContaining("still running after 0.2 s"),
    closure: expect.stringContaining("Use plain data"),
    makes: "",
    uses: "",
  });
  expect(readFileSync(join(folder, "a.txt"), "utf8")).toBe("é2");
});
