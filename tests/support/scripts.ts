import { readFileSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { expect } from "vitest";
import { exec, ROOT, type Project } from "./project.js";

/** Lets a project import all that the checkout can. */
export const linkModules = (place: Project) =>
  symlinkSync(join(ROOT, "node_modules"), place.path("node_modules"), "junction");

/** Type-checks every TypeScript and JavaScript file of a project, strictly. */
export async function expectTypesToHold(place: Project, include = ["**/*"]): Promise<void> {
  const compilerOptions = {
    ...{ strict: true, noEmit: true, allowJs: true, checkJs: true, skipLibCheck: true },
    ...{ module: "nodenext", target: "es2023", jsx: "react-jsx", types: ["node"] },
  };
  place.write({
    "tsconfig.json": { compilerOptions, include },
    "package.json": { type: "module" },
  });
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const { code, stdout } = await exec([process.execPath, tsc], { cwd: place.dir });
  expect([stdout, code]).toEqual(["", 0]);
}

/** Stands in for a script's `console.log`, and writes each result as `--out` would. */
const KEEP = `
import { writeFileSync } from "node:fs";
import { AnySignal } from "@kumquat/core";
import { typeOf } from "@kumquat/core/internal";
async function keep(title, outputs) {
  const [id, value] = outputs.find(([, value]) => value !== undefined) ?? [];
  if (id === undefined) return;
  const [path, { write }] = [\`script-\${title}.tab\`, typeOf(value, [AnySignal])];
  console.log("kept " + JSON.stringify([title, id]));
  await (write ? write(value, path) : writeFileSync(path, JSON.stringify(value, undefined, 2) + "\\n"));
}
`;

function keepingResults(script: string): string {
  const outputOf = (name: string) =>
    new RegExp(`(\\w+): ${name}\\b[\\w\\s,:]*\\} =`).exec(script)?.[1] ?? name;
  const results = /^console\.log\((".*):"\);\nconsole\.log\((.*)\);$/gm;
  return (
    KEEP +
    script.replace(results, (_all, title, names) => {
      const outputs = names.split(" ?? ").map((name) => `["${outputOf(name)}", ${name}]`);
      return `await keep(${title}", [${outputs}]);`;
    })
  );
}

/**
 * Exports a workflow into the project, and checks that the script's final results are those of
 * `kumquat run`, byte for byte. Returns the run's report.
 */
export async function expectSameAsScript(place: Project, flow: string, ...flags: string[]) {
  const script = `${basename(flow).replace(/\..*/, "")}.mjs`;
  expect(await place.kumquat("convert", flow, script, ...flags)).toMatchObject({ code: 0 });
  place.write({ "keeping.mjs": keepingResults(place.read(script)) });
  const ran = await place.kumquat("run", "keeping.mjs", ...flags);
  expect(ran).toMatchObject({ code: 0 });
  const kept = [...ran.stdout.matchAll(/^kept (.*)$/gm)].map(([, json]) => JSON.parse(json));

  const outs = kept.flatMap(([title, id]) => ["--out", `${title}.${id}=run-${title}.tab`]);
  const run = await place.kumquat("run", flow, "--json", "--trust", ...flags, ...outs);
  expect(run).toMatchObject({ code: 0 });
  for (const [title] of kept) {
    const [ours, theirs] = ["script", "run"].map((by) =>
      readFileSync(place.path(`${by}-${title}.tab`)),
    );
    expect(ours.equals(theirs), `the result of ${title}`).toBe(true);
  }
  return { nodes: run.json().nodes, compared: kept.length, script: place.read(script) };
}
