// Small widgets, some of them ill-behaved, for tests of the framework and for benchmarks.
import { appendFileSync, existsSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { threadId } from "node:worker_threads";
import {
  defineSignalType,
  defineTask,
  defineWidget,
  input,
  output,
  writeFileAtomic,
  z,
} from "@kumquat/core";

export const NumberSignal = defineSignalType({
  id: "lab/number",
  name: "Number",
  is: (value) => typeof value === "number",
  summary: (value) => String(value),
});

const inputs = { value: input(NumberSignal, { required: true }) };
const outputs = { value: output(NumberSignal) };
const path = z.string().default("").meta({ kind: "path" });

export const number = defineWidget({
  id: "number",
  name: "Number",
  description: "Send a number.",
  tips: [{ id: "slide", text: "The slider can be dragged." }],
  outputs,
  settings: z.object({
    value: z.int().min(0).max(100).default(1).meta({ control: "slider" }),
    note: z.string().default("").meta({ kind: "data" }),
  }),
  run: (_inputs, { value }) => ({ value }),
});

export const add = defineWidget({
  id: "add",
  name: "Add",
  inputs,
  outputs,
  // Version 1 called the setting "plus".
  settingsVersion: 2,
  migrations: {
    2: ({ plus, ...rest }) => ({ ...rest, ...(plus !== undefined && { amount: plus }) }),
  },
  settings: z.object({ amount: z.number().default(1) }),
  run: ({ value }, { amount }) => ({ value: value + amount }),
});

export const subtract = defineWidget({
  id: "subtract",
  name: "Subtract",
  inputs: { left: input(NumberSignal), right: input(NumberSignal) },
  outputs,
  run: ({ left = 0, right = 0 }) => ({ value: left - right }),
});

const FAULTS = {
  none: () => {},
  throw: () => null.field,
  type: () => ({ value: "seven" }),
  exit: () => process.exit(3),
  kill: () => process.kill(process.pid, "SIGKILL"),
  spin() {
    for (;;);
  },
  hog() {
    for (const kept = []; ;) kept.push(new Array(1e5).fill(kept.length + 0.5));
  },
};

export const fault = defineWidget({
  id: "fault",
  name: "Fault",
  inputs,
  outputs,
  settings: z.object({ kind: z.enum(Object.keys(FAULTS)).default("none").meta({ kind: "data" }) }),
  run: ({ value }, { kind }) => FAULTS[kind]() ?? { value },
});

/** Stands at 40% until its file exists. */
export const gate = defineWidget({
  id: "gate",
  name: "Gate",
  inputs,
  outputs,
  settings: z.object({ path }),
  async run({ value }, settings, ctx) {
    ctx.progress.set(40);
    writeFileSync(ctx.paths.resolve(`${settings.path}.pid`), String(process.pid));
    while (!existsSync(ctx.paths.resolve(settings.path)))
      await setTimeout(20, undefined, { signal: ctx.signal });
    return { value };
  },
});

export const write = defineWidget({
  id: "write",
  name: "Write",
  inputs,
  settings: z.object({ path, script: path, endless: z.boolean().default(false) }),
  unsafe: (settings) => [
    ...(settings.path ? [{ kind: "write", path: settings.path }] : []),
    ...(settings.script ? [{ kind: "code-file", path: settings.script }] : []),
  ],
  async run({ value }, settings, ctx) {
    if (settings.script) ctx.dependsOn(settings.script);
    async function* chunks() {
      yield String(value);
      if (settings.endless) await setTimeout(1e8);
    }
    if (settings.path) await writeFileAtomic(ctx.paths.resolve(settings.path), chunks());
  },
});

export const square = defineTask({
  id: "lab/square",
  run: (value) => ({ square: value ** 2, threadId }),
});

/** Adds up the squares up to its input, and logs each time that it really does. */
export const squares = defineWidget({
  id: "squares",
  name: "Squares",
  inputs,
  outputs,
  settings: z.object({
    log: path,
    offset: z.number().default(0),
    spin: z.boolean().default(false),
  }),
  queries: {
    parts: (_args, ctx) => ({
      own: ctx.recall("parts").own,
      squares: Float64Array.from(ctx.recall("parts").results, (r) => r.square),
      threads: ctx.recall("parts").results.map((r) => r.threadId),
    }),
  },
  async run({ value }, { log, offset, spin }, ctx) {
    const { results } = await ctx.memo("parts", [value], async () => {
      appendFileSync(ctx.paths.resolve(log), `${value}\n`);
      const tasks = Array.from({ length: value }, (_, index) => ctx.task(square, index + 1));
      return { own: threadId, results: await Promise.all(tasks) };
    });
    ctx.progress.set(50);
    if (spin) FAULTS.spin();
    return { value: results.reduce((sum, result) => sum + result.square, offset) };
  },
});
