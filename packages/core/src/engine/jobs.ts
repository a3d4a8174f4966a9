import type { MemoryNames } from "../signals/memory.js";
import type { Json } from "../signals/json.js";
import type { Summary } from "../signals/summary.js";
import type { InputEntry } from "../widget/channels.js";
import type { StoredSettings } from "../widget/definition.js";
import type { RunReport } from "../widget/execute.js";
import type { Message } from "../widget/messages.js";

/** A packed value. The engine's own thread passes these around and never opens one. */
export interface Envelope {
  readonly key: string;
  /** Left out when the receiving thread already holds the key. */
  readonly packed?: { readonly data: unknown; readonly names: MemoryNames };
  readonly bytes: number;
  /** The add-on modules that had a hand in it. They define the types and code that it names. */
  readonly modules: readonly string[];
}

/** A value on a channel. */
export interface SignalValue {
  readonly envelope: Envelope;
  /** The ids of its type and that type's ancestors. */
  readonly types: readonly string[];
  readonly typeName: string;
  readonly summary: Summary;
}

export interface OutputValue {
  readonly channel: string;
  readonly id: string | undefined;
  readonly value: SignalValue;
}

export interface MemoEntry {
  readonly dependencies: string;
  readonly wasPromise: boolean;
  /** The key of its envelope. */
  readonly key: string;
}

export interface WidgetReference {
  readonly module: string;
  readonly exportName: string;
}

/** A node's state. Values are the keys of envelopes that come with the job. */
export interface NodeSnapshot {
  readonly widget: WidgetReference;
  readonly inputs: Readonly<Record<string, readonly InputEntry<string>[]>>;
  readonly settings: StoredSettings;
  readonly memo: ReadonlyMap<string, MemoEntry>;
}

/** What a run knows of the world outside its node. */
export interface Surroundings {
  readonly baseDir: string;
  readonly dataDirs: readonly string[];
  readonly env: Readonly<Record<string, Json>>;
  readonly interactive: boolean;
}

/** A node of an Orange workflow, and where its data files may be. */
export interface OrangeSource extends Pick<Surroundings, "baseDir" | "dataDirs"> {
  readonly name: string;
  readonly settings: Readonly<Record<string, unknown>>;
}

export type Job =
  | ({ kind: "run"; action?: string; surroundings: Surroundings } & NodeSnapshot)
  | ({ kind: "query"; name: string; args: unknown } & NodeSnapshot)
  | { kind: "task"; task: string; args: string }
  | { kind: "shape" | "preview"; value: string; type: string }
  | { kind: "write"; value: string; type: string; path: string }
  | { kind: "migrate"; widget: WidgetReference; settings: StoredSettings; version: number }
  | { kind: "orange"; widget: WidgetReference; source: OrangeSource }
  | { kind: "effects"; widget: WidgetReference; settings: StoredSettings };

export interface Failure {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
}

export interface RunResult {
  readonly state: "done" | "idle" | "error";
  readonly outputs: readonly OutputValue[];
  readonly messages: readonly Message[];
  /** The memo entries that the run asked for. */
  readonly memoUsed: readonly string[];
}

/** What a job says before it ends. */
export type JobEvent =
  | { type: "report"; change: Partial<RunReport> }
  | { type: "early"; outputs: readonly OutputValue[] }
  | { type: "memo"; name: string; entry: MemoEntry; envelope: Envelope }
  | { type: "file"; path: string; stamp: string }
  | { type: "share"; share: number };

/** Runs jobs: on worker threads, or in this thread for tests. */
export interface Executor {
  /** Rejects when the job throws, its thread dies, or `signal` is aborted. */
  submit<Result>(
    job: Job,
    envelopes: readonly Envelope[],
    options?: { signal?: AbortSignal; onEvent?(event: JobEvent): void },
  ): Promise<Result>;
}

export function toFailure(error: unknown): Failure {
  const { name = "Error", message = String(error), stack } = (error ?? {}) as Partial<Error>;
  return { name, message, stack };
}

export function fromFailure({ name, message, stack }: Failure): Error {
  return Object.assign(new Error(message), { name, stack });
}
