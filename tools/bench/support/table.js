import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { writeFileAtomic } from "@kumquat/core";
import { ROOT } from "../../canvas.js";

function* lines(rows) {
  let state = 1;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  let chunk = `${Array.from({ length: 16 }, (_, index) => `x${index}`)},city,plan,id,y\n`;
  for (let row = 0; row < rows; row++) {
    const x = Array.from({ length: 16 }, () => Math.round(normal() * 1e4) / 1e4);
    const plan = ["free", "pro", "team"][Math.floor(uniform() * 3)];
    const y = 1 + x[0] + x[1] * x[2] > x[3] ** 2 + normal() / 2 ? "yes" : "no";
    chunk += `${x},city${Math.floor(uniform() * 50)},${plan},u${String(row).padStart(7, "0")},${y}\n`;
    if (chunk.length < 1 << 20) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

/**
 * The path of the benchmark table: numbers x0 to x15, categories `city` and `plan`, a text `id` and
 * a class `y`. It is `table-<rows>.csv` in `KUMQUAT_BENCH_TABLES`, and is made if it is not there.
 */
export async function benchTable(rows) {
  const folder = process.env.KUMQUAT_BENCH_TABLES ?? join(ROOT, ".cache/bench");
  const path = join(folder, `table-${rows}.csv`);
  mkdirSync(folder, { recursive: true });
  if (!existsSync(path)) await writeFileAtomic(path, lines(rows));
  return path;
}
