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

/** Code for the end of a script, which writes each table and bundle that it has made, as `--out` would. */
function keeping(script: string, flow: string): string {
  const calls = [...script.matchAll(/^(?:const \{([^}]*)\} = )?await /gm)];
  const values = calls.map(([, bindings = ""]) => `{ ${bindings.replace(/(\w+): /g, '"$1": ')} }`);
  return `
{
  const made = [${values}];
  await (async () => {
    const { AnySignal } = await import("@kumquat/core");
    const { discoverWidgets, loadWorkflow } = await import("@kumquat/core/host");
    const { typeOf } = await import("@kumquat/core/internal");
    const { scheme } = await loadWorkflow(${JSON.stringify(flow)}, await discoverWidgets());
    for (const [index, { id }] of scheme.topologicalOrder().entries()) {
      for (const [output, value] of Object.entries(made[index])) {
        const { write } = typeOf(value, [AnySignal]);
        await write?.(value, "script-" + id + "." + output + ".tab");
        if (write || value === undefined) console.log("made " + JSON.stringify([id, output, !!write]));
      }
    }
  })();
}`;
}

/**
 * Exports a workflow into the project, and checks that the script's tables and bundles are those of
 * `kumquat run`, byte for byte, and that the same outputs are empty. Returns the run's report.
 */
export async function expectSameAsScript(place: Project, flow: string, ...flags: string[]) {
  const name = `${basename(flow).replace(/\..*/, "")}.mjs`;
  expect(await place.kumquat("convert", flow, name, ...flags)).toMatchObject({ code: 0 });
  const script = place.read(name);
  place.write({ "keeping.mjs": script + keeping(script, flow) });
  const ran = await place.kumquat("run", "keeping.mjs", ...flags);
  expect(ran.code, ran.stderr).toBe(0);
  const made = [...ran.stdout.matchAll(/^made (.*)$/gm)].map(([, json]) => JSON.parse(json));
  const written = made.flatMap(([id, output, exists]) => (exists ? `${id}.${output}` : []));
  expect(written).not.toEqual([]);

  const outs = written.flatMap((channel) => ["--out", `${channel}=run-${channel}.tab`]);
  const run = await place.kumquat("run", flow, "--json", "--trust", ...flags, ...outs);
  expect(run.code, run.stderr).toBe(0);
  const { nodes } = run.json();
  for (const [id, output, exists] of made) {
    expect(output in nodes.find((node) => node.id === id).outputs, `${id}.${output}`).toBe(exists);
  }
  for (const channel of written) {
    const [ours, theirs] = ["script", "run"].map((by) =>
      readFileSync(place.path(`${by}-${channel}.tab`)),
    );
    expect(ours.equals(theirs), channel).toBe(true);
  }
  return { nodes, script };
}
