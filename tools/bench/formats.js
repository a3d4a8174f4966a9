import { execFileSync } from "node:child_process";
import { readTable } from "@kumquat/table";
import { ROOT } from "../canvas.js";
import { benchTable, median, python, report } from "./support/index.js";

const OURS = `
const { openFlow, peakMemory } = await import("./tools/bench/support/index.js");
const flow = await openFlow({ file: ["widgets-data/file"] });
// A user takes at least this long to choose a file.
await new Promise((resolve) => setTimeout(resolve, 1000));
const ms = await flow.change("file", { path: process.argv[1] });
const [{ summary }] = flow.engine.status("file").outputs.data;
await flow.close();
console.log(JSON.stringify({ ms, rows: summary.rows, peak: peakMemory() }));`;

const PANDAS = `
import json, sys, time, pandas
start = time.perf_counter()
table = pandas.read_csv(sys.argv[1])
print(json.dumps({"ms": 1000 * (time.perf_counter() - start), "rows": len(table)}))`;

/** Each reading has a new process, so none gains from code that an earlier one compiled. */
function read(path) {
  const args = ["--eval", `(async () => {${OURS}})()`, path];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" }));
}

const [smallPath, largePath] = [await benchTable(100_000), await benchTable(1_000_000)];
const rounds = Array.from({ length: 5 }, () => ({
  small: read(smallPath),
  large: read(largePath),
  pandas: python(PANDAS, largePath),
}));
const figure = (who, what) => median(rounds.map((round) => round[who][what]));
const [ours, peak] = [figure("large", "ms"), figure("large", "peak")];
const holds = figure("large", "rows") === figure("pandas", "rows");

report({
  work: "Read a CSV of 1,000,000 rows",
  ours,
  baseline: figure("pandas", "ms"),
  against: "pandas",
  target: 0.8,
  holds,
});
report({
  work: "Memory for that",
  ours: peak,
  baseline: 600,
  against: "limit",
  target: 1,
  unit: "MB",
});
const against = "100,000 rows";
report({
  work: "Reading ten times the rows: time",
  ours,
  baseline: figure("small", "ms"),
  against,
  target: 12,
});
report({
  work: "Reading ten times the rows: memory",
  ours: peak,
  baseline: figure("small", "peak"),
  against,
  target: 12,
  unit: "MB",
});

const stop = new AbortController();
let asked;
function progress(share) {
  if (share < 0.5 || asked) return;
  asked = performance.now();
  setImmediate(() => stop.abort());
}
const error = await readTable(largePath, { signal: stop.signal, progress }).catch(
  (reason) => reason,
);
report({
  work: "Stop reading half way",
  ours: performance.now() - asked,
  baseline: 100,
  against: "limit",
  target: 1,
  holds: error.name === "AbortError",
});
