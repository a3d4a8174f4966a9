import { findImplementation } from "../extensions/implementation.js";
import type { Task } from "../extensions/task.js";
import { convertSettings } from "../orange/convert.js";
import { migrateSettings, parseSettings } from "../settings/parse.js";
import { catalog } from "../signals/catalog.js";
import { pack, unpack } from "../signals/pack.js";
import { AnySignal, previewOf } from "../signals/type.js";
import { writeFileAtomic } from "../system/files.js";
import type { RunTask } from "../widget/context.js";
import { isWidget } from "../widget/define.js";
import type { CompleteDefinition } from "../widget/definition.js";
import { execute, type SentValue } from "../widget/execute.js";
import type { Message } from "../widget/messages.js";
import { createPaths } from "../widget/paths.js";
import { UserError } from "../widget/user-error.js";
import type { Envelope, Executor, Job, JobEvent, NodeSnapshot, RunResult } from "./jobs.js";
import { openMemo } from "./memo.js";
import type { ValueStore } from "./value-store.js";

/** What a thread provides to the jobs that run in it. */
export interface JobHost {
  readonly store: ValueStore;
  readonly signal: AbortSignal;
  /** Takes the tasks that a run fans out. */
  readonly executor: Executor;
  importModule(path: string): Promise<Record<string, unknown>>;
  emit(event: JobEvent): void;
  /** Sees what `run` threw, as it was thrown. */
  onThrown?(error: unknown): void;
}

function openInputs(definition: CompleteDefinition, node: NodeSnapshot, store: ValueStore) {
  const inputs = Object.entries(definition.inputs).map(([id, { options }]) => {
    const entries = (node.inputs[id] ?? []).map((e) => ({ ...e, value: store.open(e.value) }));
    return [id, options.multiple ? entries : entries.at(-1)?.value] as const;
  });
  return Object.fromEntries(inputs);
}

function taskRunner(host: JobHost, modules: readonly string[], signal: AbortSignal): RunTask {
  return async (task, args, { progress } = {}) => {
    const envelope = host.store.seal(args, modules, true);
    const job: Job = { kind: "task", task: task.id, args: envelope.key };
    const result = await host.executor.submit(job, [envelope], {
      signal,
      onEvent(event) {
        if (event.type === "share" && !signal.aborted) progress?.(event.share);
      },
    });
    return unpack(result) as never;
  };
}

async function run(
  definition: CompleteDefinition,
  job: Extract<Job, { kind: "run" }>,
  modules: readonly string[],
  host: JobHost,
): Promise<RunResult> {
  const { store, emit } = host;
  const { baseDir, dataDirs, env, interactive } = job.surroundings;
  const { settings, unknown } = parseSettings(definition, job.settings);
  const { memo, used } = openMemo(job.memo, store, modules, emit);
  const seal = (values: SentValue[]) =>
    values.map(({ channel, id, value, type }) => {
      return { channel, id, value: store.sealSignal(value, type, modules) };
    });
  // Tasks that are still out when the run ends have nobody to report to.
  const ended = new AbortController();
  const endTasks = () => ended.abort();
  host.signal.addEventListener("abort", endTasks);

  const outcome = await execute(definition, openInputs(definition, job, store), settings, {
    signal: host.signal,
    paths: createPaths(baseDir, dataDirs),
    env,
    interactive,
    action: job.action,
    memo,
    task: taskRunner(host, modules, ended.signal),
    report(change) {
      if (interactive || !("display" in change)) emit({ type: "report", change });
    },
    sendEarly: interactive ? (values) => emit({ type: "early", outputs: seal(values) }) : undefined,
    dependsOn: (path, stamp) => emit({ type: "file", path, stamp }),
  });
  endTasks();
  if (outcome.thrown) host.onThrown?.(outcome.thrown.error);

  const ignored = unknown.map((key): Message => ({
    level: "warning",
    text: `The unknown setting "${key}" is ignored.`,
  }));
  const messages = [...outcome.messages, ...ignored];
  return { state: outcome.state, outputs: seal(outcome.values), messages, memoUsed: [...used] };
}

/** Does one job in this thread. The envelopes must be in the store. */
export async function runJob(
  job: Job,
  envelopes: readonly Envelope[],
  host: JobHost,
): Promise<unknown> {
  const { store, signal, emit } = host;
  const own = "widget" in job ? [job.widget.module] : [];
  const modules = [...new Set([...own, ...envelopes.flatMap((envelope) => envelope.modules)])];
  const loaded = await Promise.all(modules.map((path) => host.importModule(path)));
  signal.throwIfAborted();

  if (job.kind === "task") {
    const task = findImplementation<Task<unknown>>("task", job.task);
    let reported = 0;
    const progress = (share: number) => {
      signal.throwIfAborted();
      if (share - reported >= 0.01) emit({ type: "share", share: (reported = share) });
    };
    return pack(await task.run(store.open(job.args), { signal, progress })).data;
  }

  if ("value" in job) {
    const value = store.open(job.value);
    const type = catalog.types.get(job.type) ?? AnySignal;
    if (job.kind !== "write") {
      return job.kind === "shape" ? type.shape?.(value) : previewOf(value, type);
    }
    if (type.write) return type.write(value, job.path);
    if (typeof value === "string") return writeFileAtomic(job.path, value);
    if (/\.json$/i.test(job.path)) return writeFileAtomic(job.path, toJson(value));
    throw new UserError(`A ${type.name} can be written only to a .json file, not to ${job.path}.`);
  }

  const widget = loaded[0][job.widget.exportName];
  if (!isWidget(widget)) {
    throw new Error(`${job.widget.module} no longer exports "${job.widget.exportName}".`);
  }
  const { definition } = widget;
  if (job.kind === "run") return run(definition, job, modules, host);
  if (job.kind === "orange") return convertSettings(definition, job.source);
  if (job.kind === "migrate") return migrateSettings(definition, job.settings, job.version);
  const { settings } = parseSettings(definition, job.settings);
  if (job.kind === "effects") return definition.unsafe?.(settings) ?? [];

  const { queries = {} } = definition;
  if (!Object.hasOwn(queries, job.name)) {
    throw new TypeError(`${definition.name} has no query "${job.name}".`);
  }
  const { memo, recall } = openMemo(job.memo, store, modules, emit);
  const inputs = openInputs(definition, job, store);
  return queries[job.name](job.args as never, { inputs, settings, memo, recall });
}

function toJson(value: unknown): string {
  const readable = (_key: string, item: unknown) => {
    if (ArrayBuffer.isView(item)) return Array.from(item as Uint8Array);
    if (item instanceof Map || item instanceof Set) return [...item];
    return typeof item === "bigint" ? String(item) : item;
  };
  return `${JSON.stringify(value, readable, 2)}\n`;
}
