import { inspect, types } from "node:util";
import { Script } from "node:vm";
import { UserError } from "@kumquat/core";
import { compileScript, HELPERS } from "./compile.js";
import { currentLine, FILENAME, lineOf } from "./lines.js";
import { ScriptLog, type Printed } from "./log.js";
import { createModules } from "./modules.js";
import { Supervisor } from "./supervisor.js";

export interface ScriptJob {
  readonly source: string;
  /** Where the script is, or would be if it were a file. The extension tells the language. */
  readonly path: string;
  /** The names that it can use without importing them. */
  readonly scope: Readonly<Record<string, unknown>>;
  /** 0 for no limit. */
  readonly seconds: number;
  readonly signal: AbortSignal;
  dependsOn(path: string): string;
  show(printed: Printed): void;
  /** Takes what the script prints, in place of `show`. */
  echo?(text: string): void;
}

function describe(error: unknown): { text: string; line?: number } {
  if (!types.isNativeError(error) && !(error instanceof Error)) {
    return { text: `The script threw ${inspect(error, { depth: 1 }).slice(0, 500)}.` };
  }
  const line = lineOf(error);
  const cause = error.cause instanceof Error ? ` (${error.cause.message})` : "";
  return { text: UserError.is(error) ? error.message : `${error}${cause}`, line };
}

/** `process` as the script sees it: printing goes to its console, and exiting ends only the script. */
function ownProcess(log: ScriptLog, supervisor: Supervisor): NodeJS.Process {
  function exit(code: unknown = 0): never {
    const cure = 'To end it early, use "return".';
    const error = new UserError(`The script called process.exit(${String(code)}). ${cure}`);
    supervisor.fail(error);
    throw error;
  }
  const own: Record<PropertyKey, unknown> = { exit, stdout: log.stdout, stderr: log.stderr };
  return new Proxy(process, {
    get: (real, key) => (Object.hasOwn(own, key) ? own[key] : (Reflect.get(real, key) as unknown)),
    set: (real, key, value) => Reflect.set(key === "exitCode" ? own : real, key, value),
  });
}

/** Runs a script in this thread. Whatever goes wrong in it becomes a `UserError` with its line. */
export async function runScript(job: ScriptJob): Promise<{ result: unknown; timersLeft: number }> {
  const log = new ScriptLog(job, currentLine);
  let failure: UserError | undefined;
  function report(error: unknown): UserError {
    if (failure) return failure;
    const { text, line } = describe(error);
    log.add({ level: "failure", text, line });
    log.show();
    const message = line === undefined ? text : `Line ${line}: ${text}`;
    return (failure = new UserError(message, { cause: error }));
  }
  /** The host ends the run with this very error before we can throw ours, so it must say it all. */
  function onUncaught(error: unknown): void {
    const { name, message } = report(error);
    if (!types.isNativeError(error)) return;
    Reflect.set(error, "name", name);
    Reflect.set(error, "message", message);
  }

  try {
    const body = await compileScript(job.source, !/\.[cm]?js$/i.test(job.path));
    const supervisor = new Supervisor(job.seconds, job.signal, {
      onTick: () => log.showSoon(),
      onUncaught,
    });
    const standIns = { process: ownProcess(log, supervisor), console: log.console };
    const { load, meta, require } = createModules({ ...job, standIns });
    const scope = {
      ...job.scope,
      ...standIns,
      ...supervisor.timers,
      require,
      [HELPERS.load]: load,
      [HELPERS.meta]: meta,
      [HELPERS.loop]: supervisor.loop,
      [HELPERS.start]: supervisor.start,
    };
    // The names are constants around the script, so it can reuse them but not assign to them.
    const constants = `const { ${Object.keys(scope).join()} } = $kqScope;`;
    const code = `"use strict"; ($kqScope) => { ${constants} return async () => {${body}}; }`;
    const bind = new Script(code, { filename: FILENAME }).runInThisContext() as (
      names: typeof scope,
    ) => () => Promise<unknown>;
    return await supervisor.watch(bind(scope));
  } catch (error) {
    job.signal.throwIfAborted();
    throw report(error);
  } finally {
    log.show();
  }
}
