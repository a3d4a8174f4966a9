import { EventEmitter } from "node:events";
import { resolve } from "node:path";
import type { AnyWidget, Json, StoredSettings } from "@kumquat/core";
import {
  describeWidget,
  InlineExecutor,
  NodeSession,
  runKey,
  ValueStore,
  type NodeInputs,
  type OutputValue,
} from "@kumquat/core/internal";
import type { WidgetDescription } from "@kumquat/core/scheme";
import { checkInput } from "./channels.js";

/** The world that a widget under test runs in. */
export interface TestSurroundings {
  /** The folder that relative paths start from. The default is the current one. */
  readonly baseDir?: string;
  /** What the widget sees as `ctx.env`. */
  readonly env?: Readonly<Record<string, Json>>;
}

/** One node of the engine, in this thread. It emits `change` whenever there is something new. */
export class TestNode extends EventEmitter<{ change: [] }> {
  readonly description: WidgetDescription;
  readonly executor: InlineExecutor;
  readonly session: NodeSession;
  inputs: NodeInputs = {};
  outputs: readonly OutputValue[] = [];
  /** What the last run reported as its progress, in order. */
  progress: number[] = [];
  runs = 0;
  running = false;
  /** Has the run in progress yet to send anything? */
  blocking = false;
  private failure?: { error: unknown };
  private controller = new AbortController();
  private readonly store = new ValueStore();

  constructor(
    readonly widget: AnyWidget,
    public settings: StoredSettings,
    readonly surroundings: TestSurroundings,
  ) {
    super();
    const origin = { package: "test", category: "Test", module: "test.js", exportName: "widget" };
    this.description = describeWidget(widget, origin);
    this.executor = new InlineExecutor({
      importModule: async () => ({ widget }),
      onThrown: (error) => {
        if ((error as Error | undefined)?.name !== "UserError") this.failure ??= { error };
      },
    });
    this.session = new NodeSession(this.executor, ({ progress }) => {
      if (progress !== undefined && progress !== this.progress.at(-1)) this.progress.push(progress);
      this.emit("change");
    });
    this.setMaxListeners(0);
    this.schedule();
  }

  receive(input: string, value: unknown, id = "1"): void {
    const type = checkInput(this.widget, input, value);
    const { multiple } = this.widget.definition.inputs[input].options;
    const entries = multiple ? [...(this.inputs[input] ?? [])] : [];
    const found = entries.findIndex((entry) => entry.id === id);
    const entry = type ? [{ id, title: id, value: this.store.sealSignal(value, type, []) }] : [];
    entries.splice(found < 0 ? entries.length : found, 1, ...entry);
    this.inputs = { ...this.inputs, [input]: entries };
    this.schedule();
  }

  configure(settings: StoredSettings): void {
    const same = runKey(this.description, settings) === runKey(this.description, this.settings);
    this.settings = settings;
    if (!same) this.schedule();
    this.emit("change");
  }

  /** Cancels the run in progress. All that is asked for in one tick makes one run. */
  schedule(action?: string): void {
    this.controller.abort();
    const { signal } = (this.controller = new AbortController());
    this.running = this.blocking = true;
    queueMicrotask(() => void (signal.aborted || this.run(signal, action)));
  }

  /** Asks a query. Its arguments go through JSON, as they do from a browser. */
  ask(name: string, args: unknown): Promise<unknown> {
    const sent = JSON.parse(JSON.stringify({ args })) as { args?: unknown };
    return this.session.query(this.description, name, sent.args);
  }

  stop(): void {
    this.controller.abort();
    this.running = this.blocking = false;
    this.outputs = [];
    this.session.settle("stopped", [], this.inputs);
  }

  /** Throws, once, what `run` has thrown. */
  throwFailure(): void {
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw failure.error;
  }

  private async run(signal: AbortSignal, action?: string): Promise<void> {
    const { baseDir = ".", env = {} } = this.surroundings;
    const show = (outputs: readonly OutputValue[]) => {
      this.outputs = outputs;
      this.blocking = false;
      this.session.showOutputs(outputs);
    };
    this.progress = [];
    const outputs = await this.session.run(this.description, {
      inputs: this.inputs,
      settings: this.settings,
      surroundings: { baseDir: resolve(baseDir), dataDirs: [], env, interactive: true },
      signal,
      action,
      onEarly: show,
    });
    if (signal.aborted) return;
    const { state, messages } = this.session.status;
    if (state !== "idle") this.runs++;
    // This also catches what goes wrong around `run`, such as an output that cannot cross threads.
    const bug = messages.find(({ detail }) => detail);
    if (bug) this.failure ??= { error: Object.assign(new Error(bug.text), { stack: bug.detail }) };
    this.running = false;
    show(outputs);
  }
}
