import type { Json } from "../signals/json.js";
import { isPlainObject } from "../signals/json.js";
import { toSummary, type Summary } from "../signals/summary.js";
import { nameOf, typeOf, type SignalType } from "../signals/type.js";
import { fileStamp } from "../system/files.js";
import type { Memo, RunContext, RunTask } from "./context.js";
import type { CompleteDefinition } from "./definition.js";
import { MessageBoard, type Message } from "./messages.js";
import type { Paths } from "./paths.js";
import { createProgress } from "./progress.js";
import { messageOf, UserError } from "./user-error.js";

/** What a run tells its user, as it goes. */
export interface RunReport {
  messages: readonly Message[];
  progress?: number;
  display?: unknown;
  inputSummary?: Summary;
  outputSummary?: Summary;
}

export interface SentValue {
  readonly channel: string;
  readonly id: string | undefined;
  readonly value: unknown;
  readonly type: SignalType;
}

/** What differs between a call from a script and a run in the engine. */
export interface RunHost {
  readonly signal: AbortSignal;
  readonly paths: Paths;
  readonly env: Readonly<Record<string, Json>>;
  readonly interactive: boolean;
  readonly action?: string;
  readonly memo: Memo;
  readonly task: RunTask;
  report(change: Partial<RunReport>): void;
  /** Everything sent so far, when a run that has sent something goes on waiting. */
  sendEarly?(values: SentValue[]): void;
  dependsOn?(path: string, stamp: string): void;
}

export interface RunOutcome {
  readonly state: "done" | "idle" | "error";
  readonly values: SentValue[];
  readonly messages: Message[];
  /** What `run` threw, if it did. */
  readonly thrown?: { error: unknown };
}

function lacksRequiredInput(
  definition: CompleteDefinition,
  inputs: Record<string, unknown>,
): boolean {
  return Object.entries(definition.inputs).some(
    ([id, { options }]) =>
      options.required &&
      (options.multiple ? (inputs[id] as unknown[]).length === 0 : inputs[id] === undefined),
  );
}

export function failureMessage(error: unknown): Message {
  const text = messageOf(error);
  if (UserError.is(error)) return { level: "error", text };
  return { level: "error", text, detail: (error as Error | undefined)?.stack ?? text };
}

/** Runs a widget once. Every way of running a widget ends up here. */
export async function execute(
  definition: CompleteDefinition,
  inputs: Record<string, unknown>,
  settings: Record<string, unknown>,
  host: RunHost,
): Promise<RunOutcome> {
  if (lacksRequiredInput(definition, inputs)) return { state: "idle", values: [], messages: [] };
  let ended = false;
  let flush: NodeJS.Immediate | undefined;
  const report = (change: Partial<RunReport>) => !ended && host.report(change);
  const board = new MessageBoard((messages) => report({ messages }));
  const progress = createProgress(host.signal, (percent) => report({ progress: percent }));
  const sent = new Map<string, SentValue>();

  function put(channel: string, value: unknown, id?: string): void {
    if (!Object.hasOwn(definition.outputs, channel)) {
      throw new TypeError(`${definition.name} has no output "${channel}".`);
    }
    const key = id === undefined ? channel : `${channel}#${id}`;
    if (value === undefined) return void sent.delete(key);
    const { types } = definition.outputs[channel];
    const type = typeOf(value, types);
    if (!type) {
      const expected = types.map(({ name }) => name).join(" or ");
      throw new TypeError(`The output "${channel}" must be a ${expected}, not ${nameOf(value)}.`);
    }
    sent.set(key, { channel, id, value, type });
  }

  const ctx: RunContext = {
    messages: board.handles(definition.messages),
    info: board.simple("info"),
    warning: board.simple("warning"),
    error: board.simple("error"),
    clearMessages: (level) => board.clear(level),
    progress,
    summary: {
      input: (summary) => void report({ inputSummary: toSummary(summary) }),
      output: (summary) => void report({ outputSummary: toSummary(summary) }),
    },
    signal: host.signal,
    send(channel, value, id) {
      put(channel, value, id === undefined ? undefined : String(id));
      clearImmediate(flush);
      if (!ended) flush = setImmediate(() => host.sendEarly?.([...sent.values()]));
    },
    display: (display) => void report({ display }),
    action: host.action,
    interactive: host.interactive,
    env: host.env,
    paths: host.paths,
    dependsOn(path) {
      const resolved = host.paths.resolve(path);
      const stamp = fileStamp(resolved);
      host.dependsOn?.(resolved, stamp);
      return `${resolved} ${stamp}`;
    },
    memo: host.memo,
    task: host.task,
  };

  let thrown: RunOutcome["thrown"];
  try {
    const returned = (await definition.run(inputs, settings, ctx)) ?? {};
    if (!isPlainObject(returned)) {
      throw new TypeError(`"run" must return its outputs by id, not ${nameOf(returned)}.`);
    }
    for (const [channel, value] of Object.entries(returned)) put(channel, value);
  } catch (error) {
    thrown = { error };
    board.set("thrown error", failureMessage(error));
  }
  progress.clear();
  clearImmediate(flush);
  ended = true;
  const messages = board.list();
  if (messages[0]?.level === "error") return { state: "error", values: [], messages, thrown };
  return { state: "done", values: [...sent.values()], messages };
}
