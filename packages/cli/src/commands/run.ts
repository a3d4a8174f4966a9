import { once } from "node:events";
import { existsSync } from "node:fs";

import { UserError } from "@kumquat/core";
import { discoverWidgets, Engine, type Installation } from "@kumquat/core/host";
import { insideEngine, messageOf, spawnScript, upgradeSettings } from "@kumquat/core/internal";
import { searchOptions } from "../installation.js";
import { interrupted, note, passingNote, print, printJson } from "../terminal.js";
import { dataDirsOf, UsageError, type GlobalOptions } from "../usage.js";
import { isScript, openWorkflow } from "../workflows.js";
import { applySetting, parseOutput } from "./assignments.js";
import { checkOutputs, writeOutput } from "./outputs.js";
import { narrate, reportOf } from "./run-report.js";

interface RunOptions extends GlobalOptions {
  readonly set?: string[];
  readonly out?: string[];
  readonly dataDir?: string;
  readonly timeout?: number;
  readonly trust?: boolean;
  readonly json?: boolean;
}

/** Resolves with the reason when the time is up or the user interrupts. */
function interruption(timeout: number | undefined): Promise<string> {
  return new Promise((stop) => {
    if (timeout) setTimeout(stop, timeout * 1000, `It timed out after ${timeout} seconds.`).unref();
    void interrupted().then(() => stop("It was interrupted."));
  });
}

async function runScript(file: string, installation: Installation, options: RunOptions) {
  if (!existsSync(file)) throw new UserError(`Cannot open ${file}: there is no such file.`);
  const child = spawnScript(file, installation, options);
  const exited = once(child, "exit");
  const outcome = await Promise.race([exited, interruption(options.timeout)]);
  if (typeof outcome !== "string") return void (process.exitCode = outcome[0] === 0 ? 0 : 1);
  child.kill("SIGINT");
  setTimeout(() => child.kill("SIGKILL"), 500).unref();
  await exited;
  throw new UserError(`${file} did not finish. ${outcome}`);
}

async function runWorkflow(file: string, installation: Installation, options: RunOptions) {
  const { scheme, baseDir } = await openWorkflow(file, installation, options);
  // A setting is named as the widget knows it today.
  if (options.set) await upgradeSettings(scheme, installation);
  for (const text of options.set ?? []) applySetting(scheme, text, baseDir);
  const wanted = (options.out ?? []).map((text) => parseOutput(scheme, text));
  checkOutputs(wanted, { scheme, baseDir, file });
  const dataDirs = dataDirsOf(options);
  const engine = insideEngine(
    new Engine(scheme, installation, { baseDir, dataDirs, trust: options.trust }),
  );
  narrate(engine, options.verbose);

  const errors: string[] = [];
  async function work(): Promise<undefined> {
    await engine.settled();
    for (const each of engine.signals.state === "stopped" ? [] : wanted) {
      await writeOutput(engine, each).catch((error: unknown) => {
        if (engine.signals.state !== "stopped") errors.push(messageOf(error));
      });
    }
  }
  const cutShort = await Promise.race([work(), interruption(options.timeout)]);
  const report = reportOf(engine, cutShort ?? "");
  await engine.close();

  if (process.stderr.isTTY) passingNote("");
  if (cutShort) errors.push(`${file} did not finish. ${cutShort}`);
  for (const error of errors) note(`kumquat: ${error}`);
  const width = Math.max(0, ...report.nodes.map(({ title }) => title.length));
  if (options.json) printJson({ ...report, errors });
  for (const { title, state, outputs } of options.json ? [] : report.nodes) {
    const sent = Object.entries(outputs).map(([id, { summary }]) => `${id}: ${summary}`);
    print(`${title.padEnd(width)}  ${state.padEnd(9)}  ${sent.join(", ")}`.trimEnd());
  }
  const failed = report.nodes.some(({ state }) => state !== "done" && state !== "idle");
  process.exitCode = failed || errors.length > 0 ? 1 : 0;
}

export async function run(file: string, options: RunOptions): Promise<void> {
  if (isScript(file) && (options.set || options.out || options.json)) {
    throw new UsageError("A script takes no --set, --out or --json. Edit the script instead.");
  }
  const installation = await discoverWidgets(searchOptions(options));
  await (isScript(file) ? runScript : runWorkflow)(file, installation, options);
}
