import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import type { Envelope, Executor, Job, JobEvent } from "../engine/jobs.js";
import { UserError } from "../widget/user-error.js";
import type { WorkerSetup } from "./protocol.js";
import { Thread, type Assignment } from "./thread.js";

const CORES = availableParallelism();
/** A job that has waited this long gets a thread of its own: those ahead of it may never end. */
const PATIENCE_MS = 400;
const MOST_THREADS = 4 * CORES + 16;
const IDLE_MS = 30_000;
const QUERY_LIMIT_MS = 60_000;

type Lane = "run" | "task" | "query";
const USUAL_WIDTH: Record<Lane, number> = { run: CORES, task: CORES, query: 1 };
const laneOf = ({ kind }: Job): Lane =>
  kind === "task" ? "task" : ["query", "shape", "preview"].includes(kind) ? "query" : "run";

interface Waiting extends Assignment {
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** Worker threads. Runs, their tasks and queries queue apart, so none can starve another. */
export class WorkerPool implements Executor {
  private readonly threads = new Set<Thread>();
  /** The most recently used comes last. */
  private idle: Thread[] = [];
  private readonly lanes = Object.fromEntries(
    Object.keys(USUAL_WIDTH).map((lane) => [lane, { queue: new Set(), busy: new Set() }]),
  ) as Record<Lane, { queue: Set<Waiting>; busy: Set<Waiting>; timer?: NodeJS.Timeout }>;
  private readonly modules = new Set<string>();
  private readonly trimmer = setInterval(() => this.trim(), IDLE_MS).unref();
  private closed = false;

  constructor(private readonly setup: WorkerSetup) {}

  /** Imports modules in every thread, present and future, ahead of need. Keeps a spare thread. */
  warmUp(modules: readonly string[]): void {
    const added = modules.filter((path) => !this.modules.has(path) && this.modules.add(path));
    if (added.length > 0)
      for (const thread of this.idle) thread.post({ type: "preload", modules: added });
    this.keepSpare();
  }

  submit<Result>(
    job: Job,
    envelopes: readonly Envelope[],
    options: { signal?: AbortSignal; onEvent?(event: JobEvent): void } = {},
  ): Promise<Result> {
    const lane = laneOf(job);
    const given = options.signal ?? new AbortController().signal;
    const limited = lane === "query" ? new AbortController() : undefined;
    const signal = limited?.signal ?? given;
    const forward = () => limited?.abort(given.reason);
    const tooLong = () => limited?.abort(new UserError("The widget took over a minute to answer."));
    const timer = limited && setTimeout(tooLong, QUERY_LIMIT_MS);
    let giveUp = () => {};
    setMaxListeners(0, given);
    return new Promise<unknown>((resolve, reject) => {
      given.throwIfAborted();
      if (this.closed) throw new Error("The engine is closed.");
      const waiting = { job, envelopes, signal, onEvent: options.onEvent, resolve, reject };
      giveUp = () => {
        this.lanes[lane].queue.delete(waiting);
        reject(signal.reason);
      };
      given.addEventListener("abort", forward);
      signal.addEventListener("abort", giveUp);
      this.lanes[lane].queue.add(waiting);
      this.dispatch(lane);
    }).finally(() => {
      clearTimeout(timer);
      given.removeEventListener("abort", forward);
      signal.removeEventListener("abort", giveUp);
    }) as Promise<Result>;
  }

  /** Makes the idle threads drop every value but these. */
  retain(keys: ReadonlySet<string>): void {
    for (const thread of this.idle)
      thread.release([...thread.keys].filter((key) => !keys.has(key)));
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.trimmer);
    for (const { queue, timer } of Object.values(this.lanes)) {
      clearTimeout(timer);
      for (const waiting of queue) waiting.reject(new Error("The engine is closed."));
      queue.clear();
    }
    await Promise.all([...this.threads].map((thread) => thread.end()));
  }

  private dispatch(name: Lane, extra = 0): void {
    const lane = this.lanes[name];
    for (const waiting of lane.queue) {
      // A run's tasks share its signal. Each run gets one going, whatever the others are doing.
      const starved = name === "task" && ![...lane.busy].some((w) => w.signal === waiting.signal);
      if (lane.busy.size >= USUAL_WIDTH[name] && !starved && extra-- <= 0) continue;
      lane.queue.delete(waiting);
      void this.start(name, waiting);
    }
    clearTimeout(lane.timer);
    if (lane.queue.size > 0 && name !== "task" && this.threads.size < MOST_THREADS) {
      lane.timer = setTimeout(() => this.dispatch(name, 1), PATIENCE_MS);
    }
  }

  private async start(name: Lane, waiting: Waiting): Promise<void> {
    const holds = (thread: Thread) => waiting.envelopes.every(({ key }) => thread.keys.has(key));
    const thread = this.idle.findLast(holds) ?? this.idle.at(-1) ?? this.spawn();
    this.idle = this.idle.filter((other) => other !== thread);
    this.lanes[name].busy.add(waiting);
    const spare = setTimeout(() => this.keepSpare(), 50);
    const outcome = thread.work(waiting);
    await outcome.catch(() => {});
    clearTimeout(spare);
    this.lanes[name].busy.delete(waiting);
    if (thread.alive) this.idle.push(thread);
    outcome.then(waiting.resolve, waiting.reject);
    if (!this.closed) this.dispatch(name);
  }

  private keepSpare(): void {
    if (this.idle.length === 0 && !this.closed) this.idle.push(this.spawn());
  }

  private spawn(): Thread {
    const thread: Thread = new Thread(this.setup, this, () => {
      this.threads.delete(thread);
      this.idle = this.idle.filter((other) => other !== thread);
    });
    this.threads.add(thread);
    thread.post({ type: "preload", modules: [...this.modules] });
    return thread;
  }

  private trim(): void {
    for (const thread of this.idle.splice(0, this.idle.length - CORES - 1)) void thread.end();
  }
}
