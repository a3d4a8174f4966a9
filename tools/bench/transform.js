// Select Rows, Group By and Merge Data beside pandas, and on ten times the rows.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { benchTable, medianOf, openFlow, peakMemory } from "./support/index.js";
import { python, report, scratch, timed } from "./support/index.js";

const ROUNDS = 5;
const numbers = ["x0", "x1", "x2", "x3"];

const filter = {
  widget: "select-rows",
  settings: {
    conditions: [
      { column: "x0", operator: ">", value: 0 },
      { column: "plan", operator: "!=", value: "team" },
    ],
  },
  output: "selected",
  pandas: `table[(table.x0 > 0) & (table.plan != "team")]`,
};
const allMeans = {
  by: ["city"],
  aggregations: ["plan", "y"].map((column) => ({ column, functions: [] })),
  count: false,
};

/**
 * For each piece of work: the widget, its settings, the output that is counted, and pandas' code.
 * A filter leaves the copying to whoever reads its rows, so `groupBy` puts such a reader below it.
 */
const WORK = {
  "Filter by a number and a category": filter,
  "The filter, then 16 means of its rows by a category": {
    ...filter,
    groupBy: allMeans,
    pandas: `${filter.pandas}.groupby("city").mean(numeric_only=True)`,
  },
  "Group by two categories, with four means and deviations": {
    widget: "group-by",
    settings: {
      by: ["city", "plan"],
      aggregations: numbers.map((column) => ({ column, functions: ["mean", "std"] })),
      summarizeOthers: false,
      count: false,
    },
    pandas: `table.groupby(["city", "plan"])[${JSON.stringify(numbers)}].agg(["mean", "std"])`,
  },
  "Group by a category, with 16 means": {
    widget: "group-by",
    settings: allMeans,
    pandas: `table.groupby("city").mean(numeric_only=True)`,
  },
  "Join 50 rows by a category": {
    widget: "merge-data",
    extra: "cities",
    settings: { on: [{ left: "city", right: "city" }] },
    pandas: `table.merge(cities, on="city", how="left")`,
  },
  "Join half as many rows by a text id": {
    widget: "merge-data",
    extra: "users",
    settings: { on: [{ left: "id", right: "id" }], keep: "matched" },
    pandas: `table.merge(users, on="id")`,
  },
};

const PANDAS = `
import json, statistics, sys, time, pandas
table, cities, users = (pandas.read_csv(path) for path in sys.argv[1:4])
results = []
for code in sys.argv[4:]:
    times = []
    for _ in range(${ROUNDS}):
        start = time.perf_counter()
        rows = len(eval(code))
        times.append(1000 * (time.perf_counter() - start))
    results.append({"ms": statistics.median(times), "rows": rows})
print(json.dumps(results))`;

async function filesFor(rows) {
  function write(name, header, length, line) {
    const path = join(scratch, `${name}-${rows}.csv`);
    writeFileSync(path, [header, ...Array.from({ length }, (_, row) => line(row)), ""].join("\n"));
    return path;
  }
  // Steps of a prime visit every second id once, out of order.
  const idOf = (row) => `u${String((2 * row * 7919) % rows).padStart(7, "0")}`;
  return {
    table: await benchTable(rows),
    cities: write("cities", "city,size", 50, (row) => `city${row},${1000 * row}`),
    users: write("users", "id,age", rows / 2, (row) => `${idOf(row)},${18 + (row % 60)}`),
  };
}

/** Times one piece of work in the engine. Each has a process of its own, for its peak of memory. */
async function measure({ widget, settings, extra, groupBy, output = "data" }, files) {
  const nodes = {
    table: ["widgets-data/file", { path: files.table }],
    work: [`widgets-data/${widget}`, settings],
    ...(extra && { extra: ["widgets-data/file", { path: files[extra] }] }),
    ...(groupBy && { reader: ["widgets-data/group-by", groupBy] }),
  };
  const links = ["table.data > work.data"];
  if (extra) links.push("extra.data > work.extra");
  if (groupBy) links.push(`work.${output} > reader.data`);
  const { engine, change, close } = await openFlow(nodes, links);
  // The same rows would not reach the reader again. The last round has pandas' condition.
  const [first, ...others] = settings.conditions ?? [];
  const moved = (left) => ({ conditions: [{ ...first, value: left / 1000 }, ...others] });
  const rerun = groupBy
    ? (round) => change("work", moved(ROUNDS - 1 - round))
    : () => timed(() => (engine.apply("work"), engine.settled()));
  const peak = peakMemory();
  const ms = await medianOf(ROUNDS, rerun);
  const [{ summary }] = groupBy
    ? engine.status("reader").outputs.data
    : engine.status("work").outputs[output];
  await close();
  return { ms, rows: summary.rows, peak };
}

function inProcess(work, files) {
  const args = [fileURLToPath(import.meta.url), work, JSON.stringify(files)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

async function compare() {
  const [fewer, more] = [await filesFor(100_000), await filesFor(1_000_000)];
  const codes = Object.values(WORK).map(({ pandas }) => pandas);
  const theirs = python(PANDAS, ...Object.values(more), ...codes);
  Object.keys(WORK).forEach((work, index) => {
    const [small, large] = [inProcess(work, fewer), inProcess(work, more)];
    const { ms, rows } = theirs[index];
    const holds = large.rows === rows;
    report({ work, ours: large.ms, baseline: ms, against: "pandas", target: 1, holds });
    const scaling = { against: "100,000 rows", target: 12 };
    report({ work: "… ten times the rows: time", ours: large.ms, baseline: small.ms, ...scaling });
    report({
      work: "… ten times the rows: memory",
      ours: large.peak,
      baseline: small.peak,
      unit: "MB",
      ...scaling,
    });
  });
}

const [work, files] = process.argv.slice(2);
if (work) console.log(JSON.stringify(await measure(WORK[work], JSON.parse(files))));
else await compare();
