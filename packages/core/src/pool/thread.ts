import { rmSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { fromFailure, toFailure } from "../engine/jobs.js";
import type { Envelope, Executor, Job, JobEvent, RunResult } from "../engine/jobs.js";
import { UserError } from "../widget/user-error.js";
import type { FromWorker, ToWorker, WorkerSetup } from "./protocol.js";

/** How long a cancelled job has to end by itself before its thread is ended. */
const GRACE_MS = 150;

export interface Assignment {
  readonly job: Job;
  readonly envelopes: readonly Envelope[];
  readonly signal: AbortSignal;
  onEvent?(event: JobEvent): void;
}

/** Starts a worker whose printing goes to stderr, since stdout may carry JSON. */
export function startWorker(file: URL, workerData: unknown): Worker {
  const memory = Number(process.env.KUMQUAT_WORKER_MEMORY);
  const resourceLimits = memory > 0 ? { maxOldGenerationSizeMb: memory } : undefined;
  const worker = new Worker(file, { workerData, resourceLimits, stdout: true, execArgv: [] });
  worker.stdout.on("data", (chunk: Buffer) => process.stderr.write(chunk));
  return worker;
}

/** One worker thread, which does one job at a time. */
export class Thread {
  alive = true;
  /** The keys of the values that it holds. */
  readonly keys = new Set<string>();
  private readonly worker: Worker;
  private readonly temporaries = new Set<string>();
  private listener?: (message: FromWorker) => void;
  private count = 0;

  constructor(
    setup: WorkerSetup,
    private readonly tasks: Executor,
    onExit: () => void,
  ) {
    this.worker = startWorker(new URL("./worker.js", import.meta.url), setup);
    let cause: Error | undefined;
    this.worker.on("message", (message: FromWorker) => {
      if (message.type !== "temporary") this.listener?.(message);
      else if (message.exists) this.temporaries.add(message.path);
      else this.temporaries.delete(message.path);
    });
    this.worker.on("error", (error: NodeJS.ErrnoException) => {
      const outOfMemory = error.code === "ERR_WORKER_OUT_OF_MEMORY";
      cause = outOfMemory
        ? new UserError("The widget ran out of memory. Give it less data.")
        : error;
    });
    this.worker.on("exit", (code) => {
      this.alive = false;
      for (const path of this.temporaries) rmSync(path, { force: true });
      cause ??= new UserError(`The widget ended its thread, with exit code ${code}.`);
      this.listener?.({ type: "failed", id: this.count, failure: toFailure(cause) });
      onExit();
    });
  }

  post(message: ToWorker): void {
    this.worker.postMessage(message);
  }

  release(keys: readonly string[]): void {
    for (const key of keys) this.keys.delete(key);
    if (keys.length > 0) this.post({ type: "release", keys });
  }

  async end(): Promise<void> {
    this.alive = false;
    await this.worker.terminate();
  }

  /** Settles when the thread is free again, or dead. */
  work({ job, envelopes, signal, onEvent }: Assignment): Promise<unknown> {
    const id = ++this.count;
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const subtasks = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const abort = () => {
      Atomics.store(cancelled, 0, 1);
      this.post({ type: "abort", id });
      subtasks.abort();
      timer = setTimeout(() => void this.end(), GRACE_MS);
    };
    return new Promise((resolve, reject) => {
      this.listener = (message) => {
        if (message.type === "submit") return this.handOut(message, subtasks.signal);
        if (message.type === "temporary" || message.id !== id) return;
        if (message.type === "failed") return reject(fromFailure(message.failure));
        if (message.type === "done") {
          const outputs = job.kind === "run" ? (message.result as RunResult).outputs : [];
          for (const { value } of outputs) this.keys.add(value.envelope.key);
          return resolve(message.result);
        }
        const { event } = message;
        if (event.type === "memo") this.keys.add(event.envelope.key);
        // What a cancelled job had finished computing is still good.
        if (!signal.aborted || event.type === "memo") onEvent?.(event);
      };
      const lean = envelopes.map((e) => (this.keys.has(e.key) ? { ...e, packed: undefined } : e));
      this.post({ type: "start", id, job, envelopes: lean, cancelled });
      for (const { key } of envelopes) this.keys.add(key);
      signal.addEventListener("abort", abort);
    }).finally(() => {
      this.listener = undefined;
      clearTimeout(timer);
      signal.removeEventListener("abort", abort);
      subtasks.abort();
      if (job.kind === "task") this.release([job.args]);
    });
  }

  private handOut(
    { id, job, envelopes }: Extract<FromWorker, { type: "submit" }>,
    signal: AbortSignal,
  ) {
    const onEvent = (event: JobEvent) => this.post({ type: "event", id, event });
    this.tasks.submit(job, envelopes, { signal, onEvent }).then(
      (result) => this.post({ type: "done", id, result }),
      (error: unknown) => this.post({ type: "failed", id, failure: toFailure(error) }),
    );
  }
}
