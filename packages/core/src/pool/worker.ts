// The entry point of a worker thread.
import { AsyncLocalStorage } from "node:async_hooks";
import { parentPort, workerData } from "node:worker_threads";
import { importAddonModule, provideImplementations } from "../discovery/resolution.js";
import { runJob } from "../engine/job-runner.js";
import {
  fromFailure,
  toFailure,
  type Executor,
  type JobEvent,
  type RunResult,
} from "../engine/jobs.js";
import { ValueStore } from "../engine/value-store.js";

import { temporaryFiles } from "../system/files.js";
import { noteGarbage, watchScratch } from "./garbage.js";
import type { FromWorker, JobReply, ToWorker, WorkerSetup } from "./protocol.js";

const setup = workerData as WorkerSetup;
const post = (message: FromWorker) => parentPort?.postMessage(message);
const importModule = (path: string) => importAddonModule(path, setup.resolution);
const store = new ValueStore();
const running = new Map<number, { controller: AbortController; fail(error: unknown): void }>();
const currentJob = new AsyncLocalStorage<number>();
const tasks = new Map<number, (reply: JobReply) => void>();
let taskCount = 0;

provideImplementations(setup);
temporaryFiles.watch = (path, exists) => post({ type: "temporary", path, exists });

/** The pool cancels a job's tasks when the job ends, so they need no signal of their own. */
const executor: Executor = {
  submit: (job, envelopes, options = {}) =>
    new Promise((resolve, reject) => {
      const id = taskCount++;
      options.signal?.throwIfAborted();
      post({ type: "submit", id, job, envelopes });
      tasks.set(id, (reply) => {
        if (reply.type === "event") return options.onEvent?.(reply.event);
        tasks.delete(id);
        if (reply.type === "done") resolve(reply.result as never);
        else reject(fromFailure(reply.failure));
      });
    }),
};

/** A signal that a loop sees change although it never lets this thread read its messages. */
function watchedSignal(controller: AbortController, cancelled: Int32Array): AbortSignal {
  const { signal } = controller;
  const poll = () => {
    if (Atomics.load(cancelled, 0) === 0) return false;
    if (Atomics.exchange(cancelled, 0, 2) === 1) controller.abort();
    return true;
  };
  return Object.defineProperties(signal, {
    aborted: { get: poll },
    throwIfAborted: {
      value() {
        if (poll()) throw signal.reason;
      },
    },
  });
}

async function start({ id, job, envelopes, cancelled }: Extract<ToWorker, { type: "start" }>) {
  const controller = new AbortController();
  const signal = watchedSignal(controller, cancelled);
  const emit = (event: JobEvent) => running.has(id) && post({ type: "event", id, event });
  for (const envelope of envelopes) store.add(envelope);
  const inputBytes = envelopes.reduce((sum, { bytes }) => sum + bytes, 0);
  const noteScratch = watchScratch(job.kind === "query", inputBytes);
  try {
    const result = await new Promise((resolve, fail) => {
      running.set(id, { controller, fail });
      runJob(job, envelopes, { store, signal, executor, importModule, emit }).then(resolve, fail);
    });
    // The next node is likely to run here, and then needs no second copy of these.
    if (job.kind === "run")
      for (const { value } of (result as RunResult).outputs) store.add(value.envelope);
    post({ type: "done", id, result });
  } catch (error) {
    post({ type: "failed", id, failure: toFailure(error) });
  }
  running.delete(id);
  noteScratch();
}

parentPort?.on("message", (message: ToWorker) => {
  switch (message.type) {
    case "start":
      return void currentJob.run(message.id, start, message);
    case "abort":
      // Reading the flag fires the abort event.
      return void running.get(message.id)?.controller.signal.aborted;
    case "preload":
      return void Promise.allSettled(message.modules.map(importModule));
    case "release":
      return noteGarbage(message.keys.reduce((sum, key) => sum + store.release(key), 0));
    default:
      return tasks.get(message.id)?.(message);
  }
});

// A stray exception belongs to the job whose timer or promise it came from, not to the next one.
process.on("uncaughtException", (error) => {
  const job = running.get(currentJob.getStore() ?? -1);
  if (job) job.fail(error);
  else if (error?.name !== "AbortError")
    console.error("A widget failed after its run ended:", error);
});
