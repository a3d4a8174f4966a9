import { randomUUID } from "node:crypto";
import type { WidgetDescription } from "../registry/descriptions.js";
import { stableJson } from "../signals/json.js";
import type { InputEntry } from "../widget/channels.js";
import type { StoredSettings } from "../widget/definition.js";
import { failureMessage, type RunReport } from "../widget/execute.js";
import type { Message } from "../widget/messages.js";
import { UserError } from "../widget/user-error.js";
import type {
  Envelope,
  Executor,
  JobEvent,
  MemoEntry,
  NodeSnapshot,
  OutputValue,
  RunResult,
  SignalValue,
  Surroundings,
} from "./jobs.js";
import { INITIAL_STATUS, type NodeState, type LiveStatus, type LiveValue } from "./status.js";

export type NodeInputs = Readonly<Record<string, readonly InputEntry<SignalValue>[]>>;

export interface RunRequest {
  readonly inputs: NodeInputs;
  readonly settings: StoredSettings;
  readonly surroundings: Surroundings;
  readonly signal: AbortSignal;
  readonly action?: string;
  onEarly?(outputs: readonly OutputValue[]): void;
}

type Kept = MemoEntry & { envelope: Envelope; byQuery: boolean };

const mapValues = <A, B>(record: Readonly<Record<string, A>>, change: (item: A) => B) =>
  Object.fromEntries(Object.entries(record).map(([key, item]) => [key, change(item)]));

const statusOf = ({ envelope, summary }: SignalValue): LiveValue => ({
  key: envelope.key,
  summary,
});

const keysOf = (inputs: NodeInputs = {}) =>
  Object.values(inputs).flatMap((entries) => entries.map(({ value }) => value.envelope.key));

/** Text that is equal for two sets of settings that differ only in what is view-only. */
export function runKey(widget: WidgetDescription, settings: StoredSettings): string {
  const all = Object.entries({ ...widget.defaults, ...settings });
  const relevant = all.filter(([key]) => !widget.settings.properties?.[key]?.viewOnly);
  return stableJson(Object.fromEntries(relevant));
}

/** What the engine keeps for one node from run to run: its memo, its status and its last inputs. */
export class NodeSession {
  status: LiveStatus = INITIAL_STATUS;
  /** The files that the last run read, with their stamps. */
  files = new Map<string, string>();
  /** The inputs that the status describes. */
  inputs: NodeInputs = {};
  private ended: NodeState = "pending";
  private queries = new AbortController();
  private memo = new Map<string, Kept>();
  /** What queries see. It changes only when a run ends, so they never mix two runs. */
  private last?: { inputs: NodeInputs; settings: StoredSettings; memo: Map<string, Kept> };

  constructor(
    private readonly executor: Executor,
    private readonly onStatus: (status: LiveStatus) => void,
  ) {}

  /** Shows that the node waits for a run. Without a state, shows again how the last run ended. */
  wait(state: "pending" | "held" | undefined): void {
    const next = state ?? this.ended;
    if (next !== this.status.state) this.update({ state: next, progress: undefined });
  }

  /** Gives up the queries that are still out. */
  dispose(): void {
    this.queries.abort(new UserError("The node was stopped."));
    this.queries = new AbortController();
  }

  private update(change: Partial<LiveStatus>): void {
    this.status = { ...this.status, ...change };
    this.onStatus(this.status);
  }

  /** Ends in a state that involves no run. */
  settle(state: NodeState, messages: readonly Message[] = [], inputs: NodeInputs = {}): void {
    if (state === "stopped") this.dispose();
    this.ended = state;
    this.last = undefined;
    this.files = new Map();
    if (state !== "stopped") this.memo = new Map();
    this.status = { ...INITIAL_STATUS, harmless: this.status.harmless };
    this.update({ state, messages, inputs: this.showInputs(inputs) });
  }

  showHarmless(harmless: boolean): void {
    if (harmless !== this.status.harmless) this.update({ harmless });
  }

  showOutputs(outputs: readonly OutputValue[]): void {
    const byChannel: Record<string, LiveValue[]> = {};
    for (const { channel, value } of outputs) (byChannel[channel] ??= []).push(statusOf(value));
    this.update({ outputs: byChannel });
  }

  /** Resolves to the outputs, which are empty after a failure. A cancelled run changes nothing. */
  async run(widget: WidgetDescription, request: RunRequest): Promise<readonly OutputValue[]> {
    const { inputs, settings, surroundings, signal, action } = request;
    if (widget.inputs.some(({ id, required }) => required && !inputs[id]?.length)) {
      this.settle("idle", [], inputs);
      return [];
    }
    const started = performance.now();
    const files = new Map<string, string>();
    const cleared = { display: undefined, inputSummary: undefined, outputSummary: undefined };
    let report: Partial<RunReport> = cleared;
    const onEvent = (event: JobEvent) => {
      if (event.type === "report") {
        report = { ...report, ...event.change };
        this.update(event.change);
      } else if (event.type === "memo") {
        this.memo.set(event.name, { ...event.entry, envelope: event.envelope, byQuery: false });
      } else if (event.type === "file") files.set(event.path, event.stamp);
      else if (event.type === "early") request.onEarly?.(event.outputs);
    };

    this.update({ state: "running", progress: undefined, inputs: this.showInputs(inputs) });
    const [node, envelopes] = this.snapshot(widget, inputs, settings, this.memo);
    const result = await this.executor
      .submit<RunResult>({ kind: "run", ...node, surroundings, action }, envelopes, {
        signal,
        onEvent,
      })
      .catch((error: unknown): RunResult => {
        return { state: "error", outputs: [], messages: [failureMessage(error)], memoUsed: [] };
      });
    if (signal.aborted) return [];

    // A run keeps what it asked for. What queries built lasts until the inputs change.
    const sameInputs = keysOf(inputs).join() === keysOf(this.last?.inputs).join();
    const byQuery = [...(this.last?.memo ?? [])].filter(([, kept]) => kept.byQuery && sameInputs);
    const current = new Map([
      ...byQuery,
      ...[...this.memo].filter(([name]) => result.memoUsed.includes(name)),
    ]);
    if (result.state !== "error") this.memo = new Map(current);
    this.last = { inputs, settings, memo: current };
    this.files = files;
    this.ended = result.state;
    this.update({
      ...report,
      state: result.state,
      messages: result.messages,
      progress: undefined,

      revision: randomUUID(),
      ms: performance.now() - started,
    });
    return result.outputs;
  }

  /** Answers from the last finished run. Resolves to undefined if there is none. */
  async query(widget: WidgetDescription, name: string, args: unknown): Promise<unknown> {
    const { last } = this;
    if (!last) return undefined;
    const [node, envelopes] = this.snapshot(widget, last.inputs, last.settings, last.memo);
    return this.executor.submit({ kind: "query", name, args, ...node }, envelopes, {
      signal: this.queries.signal,
      onEvent(event) {
        if (event.type !== "memo") return;
        last.memo.set(event.name, { ...event.entry, envelope: event.envelope, byQuery: true });
      },
    });
  }

  /** What its signal type tells a view about the first value on an input. */
  async shape(input: string): Promise<unknown> {
    const value = this.inputs[input]?.[0]?.value;
    if (!value) return undefined;
    const { envelope, types } = value;
    return this.executor.submit({ kind: "shape", value: envelope.key, type: types[0] }, [envelope]);
  }

  /** The keys of the values that this node keeps alive. */
  heldKeys(): string[] {
    const kept = [...this.memo.values(), ...(this.last?.memo.values() ?? [])];
    return [...keysOf(this.inputs), ...keysOf(this.last?.inputs), ...kept.map(({ key }) => key)];
  }

  private showInputs(inputs: NodeInputs): LiveStatus["inputs"] {
    this.inputs = inputs;
    return mapValues(inputs, (list) => list.map((e) => ({ ...statusOf(e.value), title: e.title })));
  }

  private snapshot(
    { module, exportName }: WidgetDescription,
    inputs: NodeInputs,
    settings: StoredSettings,
    memo: Map<string, Kept>,
  ): [NodeSnapshot, Envelope[]] {
    const envelopes: Envelope[] = [];
    const carry = (envelope: Envelope) => (envelopes.push(envelope), envelope.key);
    const entries = [...memo].map(([name, { dependencies, wasPromise, envelope }]) => {
      return [name, { dependencies, wasPromise, key: carry(envelope) }] as const;
    });
    const node = {
      widget: { module, exportName },
      inputs: mapValues(inputs, (list) =>
        list.map((e) => ({ ...e, value: carry(e.value.envelope) })),
      ),
      settings,
      memo: new Map(entries),
    };
    return [node, envelopes];
  }
}
