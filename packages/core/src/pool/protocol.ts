import type { Resolution } from "../discovery/resolution.js";
import type { Envelope, Failure, Job, JobEvent } from "../engine/jobs.js";

/** What a worker knows of the installed add-ons. */
export interface WorkerSetup {
  readonly resolution: Resolution;
  /** For each kind of implementation, the modules that export one. */
  readonly providers: Readonly<Record<string, readonly string[]>>;
}

/** How a job goes on and ends. It travels both ways, as a worker hands out tasks. */
export type JobReply =
  | { type: "event"; id: number; event: JobEvent }
  | { type: "done"; id: number; result: unknown }
  | { type: "failed"; id: number; failure: Failure };

export type ToWorker =
  | JobReply
  | { type: "start"; id: number; job: Job; envelopes: Envelope[]; cancelled: Int32Array }
  | { type: "abort"; id: number }
  | { type: "preload"; modules: readonly string[] }
  | { type: "release"; keys: readonly string[] };

export type FromWorker =
  | JobReply
  | { type: "submit"; id: number; job: Job; envelopes: readonly Envelope[] }
  | { type: "temporary"; path: string; exists: boolean };
