import type { Worker } from "node:worker_threads";
import { startWorker } from "../pool/thread.js";
import type { Origin } from "../registry/describe.js";
import type { WidgetDescription } from "../registry/descriptions.js";
import type { Resolution } from "./resolution.js";

export interface ProbeRequest {
  readonly origin: Omit<Origin, "exportName">;
  /** The files that can be imported by name, by that name. */
  readonly entries: readonly (readonly [string, string])[];
}

/** What a module exports. */
export interface Findings {
  readonly widgets: readonly WidgetDescription[];
  /** The kinds of the implementations among them. */
  readonly kinds: readonly string[];
  readonly problems: readonly string[];
}

/** Imports modules in a worker, so that one that exits or hangs harms nothing else. */
export class Prober {
  private worker?: Worker;
  private used = false;

  constructor(
    private readonly resolution: Resolution,
    private readonly timeout: number,
  ) {}

  async probe(request: ProbeRequest): Promise<Findings> {
    const shared = this.used;
    const result = await this.attempt(request);
    if (typeof result !== "string") return result;
    await this.close();
    // The fault may have been a timer left by a module that was imported earlier.
    if (shared && !result.includes("did not finish")) return this.probe(request);
    return { widgets: [], kinds: [], problems: [result] };
  }

  async close(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    this.used = false;
    await worker?.terminate();
  }

  private attempt(request: ProbeRequest): Promise<Findings | string> {
    const worker = (this.worker ??= this.start());
    this.used = true;
    return new Promise((resolve) => {
      const end = (result: Findings | string) => {
        clearTimeout(timer);
        worker.off("message", end).off("error", onError).off("exit", onExit);
        resolve(result);
      };
      const onError = (error: Error) => end(`It threw on import: ${error?.message ?? error}`);
      const onExit = (code: number) => end(`It exited on import, with code ${code}.`);
      const late =
        `Its import did not finish within the time limit of ${this.timeout / 1000} seconds. ` +
        `"kumquat widgets --refresh" tries again.`;
      const timer = setTimeout(end, this.timeout, late);
      worker.on("message", end).on("error", onError).on("exit", onExit);
      worker.postMessage(request);
    });
  }

  private start(): Worker {
    const worker = startWorker(new URL("./probe-worker.js", import.meta.url), this.resolution);
    const forget = () => void (this.worker === worker && (this.worker = undefined));
    return worker.on("error", forget).on("exit", forget);
  }
}
