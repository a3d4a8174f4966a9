// Runs the benchmarks of tools/bench, or those that are named, each in a process of its own.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL("bench/", import.meta.url));
const all = readdirSync(folder)
  .filter((name) => name.endsWith(".js"))
  .map((name) => name.slice(0, -3));
const named = process.argv.slice(2);

const memory = Math.round(totalmem() / 2 ** 30);
console.log(
  `${cpus()[0].model}, ${availableParallelism()} cores, ${memory} GB, Node ${process.version}\n`,
);
console.log(
  "| Work | Kumquat | Baseline | Ratio | To reach | Met | Notes |\n|---|--:|--:|--:|--:|---|---|",
);
for (const name of named.length > 0 ? named : all) {
  const { status } = spawnSync(process.execPath, [`${folder}${name}.js`], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
