import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { discoverWidgets, Engine } from "@kumquat/core/host";
import { parseWorkflow } from "@kumquat/core/scheme";
import { KUMQUAT, ROOT } from "../../canvas.js";
import { workflow } from "../../workflow.js";

export { benchTable } from "./table.js";
export { workflow };

/** A folder that is removed at the end. */
export const scratch = mkdtempSync(join(tmpdir(), "kumquat-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
process.env.KUMQUAT_HOME = join(scratch, "home");

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** The median of what `measure` returns over some rounds. */
export async function medianOf(rounds, measure) {
  const results = [];
  for (let round = 0; round < rounds; round++) results.push(await measure(round));
  return median(results);
}

/** How many milliseconds some work takes. */
export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The most memory that this process has held so far, in MB. */
export const peakMemory = () => process.resourceUsage().maxRSS / 1024;

/** Runs a workflow in the engine, as the canvas does, and keeps it open for changes. */
export async function openFlow(nodes, links, { addonDirs, ...options } = {}) {
  const installation = await discoverWidgets({ projectDir: ROOT, addonDirs });
  const scheme = parseWorkflow(JSON.stringify(workflow(nodes, links)), installation.registry);
  const engine = new Engine(scheme, installation, { interactive: true, ...options });
  async function settled() {
    await engine.settled();
    for (const { id } of scheme.nodes) {
      const { state, messages } = engine.status(id);
      if (state !== "done" && state !== "idle")
        throw new Error(`${id}: ${messages[0]?.text ?? state}`);
    }
  }
  await settled();
  return {
    engine,
    scheme,
    /** Changes a node's settings. Resolves to the milliseconds until everything has run. */
    change: (id, values) => timed(() => (scheme.setSettings(id, values), settled())),
    close: () => engine.close(),
  };
}

/** Runs the command. Gives what it printed, its wall time in milliseconds and its peak memory in MB. */
export function kumquat(...args) {
  const probe = `data:text/javascript,process.on("exit",()=>console.error("\\npeak",process.resourceUsage().maxRSS))`;
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", probe, KUMQUAT, ...args],
    { encoding: "utf8" },
  );
  if (status !== 0) throw new Error(stderr);
  return {
    stdout,
    ms: performance.now() - start,
    peak: Number(/peak (\d+)\n$/.exec(stderr)[1]) / 1024,
  };
}

/** Runs Python code, with Debian's pandas and scikit-learn, and parses the JSON that it prints. */
export function python(code, ...args) {
  const program =
    process.env.KUMQUAT_PYTHON ?? (existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3");
  return JSON.parse(execFileSync(program, ["-c", code, ...args.map(String)], { encoding: "utf8" }));
}

const figure = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

/**
 * Prints a line of the results. `ours` and `baseline` are in `unit`, and `against` names the
 * baseline. The target is met if their ratio is at most `target`, and `holds` is not false.
 */
export function report({
  work,
  ours,
  baseline,
  against,
  target,
  unit = "ms",
  holds = true,
  peak,
  notes,
}) {
  const met = ours / baseline <= target && holds ? "yes" : "**no**";
  const remarks = [notes, peak && `peak ${figure(peak)} MB`].filter(Boolean).join("; ");
  const cells = [work, `${figure(ours)} ${unit}`, `${against}: ${figure(baseline)} ${unit}`];
  console.log(
    `| ${[...cells, figure(ours / baseline), figure(target), met, remarks].join(" | ")} |`,
  );
}
