import { runJob, type JobHost } from "./job-runner.js";
import type { Envelope, Executor, Job, JobEvent } from "./jobs.js";
import { ValueStore } from "./value-store.js";

/** Runs jobs in this thread, but clones all that would cross threads, as a worker would get it. */
export class InlineExecutor implements Executor {
  private readonly store = new ValueStore();

  constructor(private readonly hooks: Pick<JobHost, "importModule" | "onThrown">) {}

  async submit<Result>(
    job: Job,
    envelopes: readonly Envelope[],
    options: { signal?: AbortSignal; onEvent?(event: JobEvent): void } = {},
  ): Promise<Result> {
    const signal = options.signal ?? new AbortController().signal;
    for (const envelope of envelopes) this.store.add(structuredClone(envelope));
    const result = await runJob(structuredClone(job), envelopes, {
      importModule: this.hooks.importModule,
      onThrown: (error) => !signal.aborted && this.hooks.onThrown?.(error),
      store: this.store,
      signal,
      executor: this,
      emit: (event) => !signal.aborted && options.onEvent?.(structuredClone(event)),
    });
    signal.throwIfAborted();
    return structuredClone(result) as Result;
  }

  /** The value as jobs see it. */
  peek(envelope: Envelope): unknown {
    this.store.add(structuredClone(envelope));
    return this.store.open(envelope.key);
  }
}
