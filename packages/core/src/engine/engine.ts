import { resolve } from "node:path";
import type { Installation } from "../discovery/installation.js";
import { noteGarbage } from "../pool/garbage.js";
import { WorkerPool } from "../pool/pool.js";
import type { WidgetDescription } from "../registry/descriptions.js";
import { Emitter } from "../scheme/emitter.js";
import { placeholderReason } from "../scheme/placeholder.js";
import type { Change, SchemeNode } from "../scheme/records.js";
import type { Scheme } from "../scheme/scheme.js";
import { SignalManager } from "../signal-manager/signal-manager.js";
import type { Delivery } from "../signal-manager/signals.js";
import type { Preview } from "../signals/type.js";
import { fileStamp } from "../system/files.js";
import { failureMessage } from "../widget/execute.js";
import type { Message } from "../widget/messages.js";
import type { Effect } from "../widget/metadata.js";
import { UserError } from "../widget/user-error.js";
import { migration } from "../workflow/upgrade.js";
import { assessEffects, describeEffects, type Assessment } from "./effects.js";
import { gatherInputs, linkProblems } from "./inputs.js";
import type { OutputValue, SignalValue } from "./jobs.js";
import { Ledger } from "./ledger.js";
import { NodeSession, runKey } from "./node-session.js";
import type { NodeState, NodeStatus } from "./status.js";
import { sameEnvelopes } from "./value-store.js";

/** How an engine runs a scheme. */
export interface EngineOptions {
  /** The folder that relative paths start from. The default is the current one. */
  readonly baseDir?: string;
  /** Where else to look for files to read. */
  readonly dataDirs?: readonly string[];
  /** Someone is watching: views get their values, files are watched, on-demand nodes wait. */
  readonly interactive?: boolean;
  /** Whether nodes may run code, reach URLs and write files. The default is no. */
  readonly trust?: boolean | ((node: string, assessment: Assessment) => boolean | Promise<boolean>);
  /** @internal Takes the edit that updates a node's old settings, instead of the scheme. */
  readonly onMigrated?: (change: Change) => void;
}

const WATCH_MS = 1000;

/** Runs a scheme on worker threads, and keeps it up to date as it is edited. */
export class Engine extends Emitter<{ status: [node: string, status: NodeStatus] }> {
  /** @internal */
  readonly signals: SignalManager<SignalValue>;
  /** @internal */
  baseDir: string;
  private readonly pool: WorkerPool;
  private readonly sessions = new Map<string, NodeSession>();
  private readonly watcher?: NodeJS.Timeout;
  private readonly ledger = new Ledger();
  /** The size of the values that have been made since the last sweep. */
  private made = 0;

  constructor(
    readonly scheme: Scheme,
    installation: Installation,
    private readonly options: EngineOptions = {},
  ) {
    super();
    this.baseDir = resolve(options.baseDir ?? ".");
    this.pool = new WorkerPool(installation.setup);
    const warmUp = (nodes: readonly SchemeNode[]) =>
      this.pool.warmUp(nodes.flatMap(({ id }) => scheme.widgetOf(id)?.module ?? []));
    warmUp(scheme.nodes);
    scheme.on("nodeAdded", (node) => warmUp([node]));
    scheme.on("nodeRemoved", ({ id }) => {
      this.sessions.get(id)?.dispose();
      this.sessions.delete(id);
    });
    this.signals = new SignalManager<SignalValue>(scheme, {
      headless: !options.interactive,
      run: (node, delivery) => this.run(node, delivery),
      runKey: (node) => this.runKey(node),
      same: (a, b) => sameEnvelopes(a.envelope, b.envelope),
    });
    this.signals.on("updatesPending", (id) => this.session(id).wait("pending"));
    this.signals.on("processingSkipped", (id, reason) =>
      this.session(id).wait(reason === "held" ? "held" : undefined),
    );
    this.signals.on("outputsChanged", (id) =>
      this.session(id).showOutputs(this.signals.outputs(id)),
    );
    this.signals.on("processingFinished", () => this.made > 32 << 20 && this.sweep());
    this.signals.on("settled", () => this.sweep());
    if (options.interactive) this.watcher = setInterval(() => this.checkFiles(), WATCH_MS).unref();
  }

  status(id: string): NodeStatus {
    return this.session(id).status;
  }

  /** Resolves when every node has run that will. */
  settled(): Promise<void> {
    return this.signals.settled();
  }

  /** Runs a node although nothing has changed, with one of its widget's actions if given. */
  apply(id: string, action?: string): void {
    this.signals.apply(id, action);
  }

  /** Ends a node's run and empties its outputs. It runs again at the next change. */
  stop(id: string): void {
    this.signals.stopNode(id);
    this.session(id).settle("stopped", [], this.session(id).inputs);
  }

  /** Asks one of a node's queries. Resolves to undefined if the node has not run. */
  async query(id: string, name: string, args?: unknown): Promise<unknown> {
    const widget = this.scheme.widgetOf(id);
    return widget && this.session(id).query(widget, name, args);
  }

  /** @internal */
  shape(id: string, input: string): Promise<unknown> {
    return this.session(id).shape(input);
  }

  /** @internal A first look at one of the values on a node's channels. */
  async preview(id: string, key: string): Promise<Preview | undefined> {
    const inputs = Object.values(this.session(id).inputs).flat();
    const found = [...inputs, ...this.signals.outputs(id)].find(
      (s) => s.value.envelope.key === key,
    );
    if (!found) return undefined;
    const { envelope, types } = found.value;
    return this.pool.submit({ kind: "preview", value: key, type: types[0] }, [envelope]);
  }

  /** Writes the value on an output to a file, in the way of its signal type. */
  async writeOutput(id: string, output: string, path: string): Promise<void> {
    const sent = this.signals.outputs(id).findLast(({ channel }) => channel === output);
    if (!sent) {
      throw new UserError(
        `"${output}" of ${this.scheme.node(id).title} is empty, so ${path} is not written.`,
      );
    }
    const { envelope, types } = sent.value;
    const job = {
      kind: "write",
      value: envelope.key,
      type: types[0],
      path: resolve(path),
    } as const;
    await this.pool.submit(job, [envelope]);
  }

  /** What a node would do that needs consent. Finding out does none of it. */
  async assess(id: string, signal?: AbortSignal): Promise<Assessment> {
    const [widget, { settings }] = [this.scheme.widgetOf(id), this.scheme.node(id)];
    const job =
      widget?.unsafe && ({ kind: "effects", widget: reference(widget), settings } as const);
    const declared = job ? await this.pool.submit<Effect[]>(job, [], { signal }) : [];
    return assessEffects(this.scheme, id, declared, this.baseDir);
  }

  /** Cancels what is running and ends the threads. */
  async close(): Promise<void> {
    clearInterval(this.watcher);
    this.signals.dispose();
    await this.pool.close();
  }

  private session(id: string): NodeSession {
    let session = this.sessions.get(this.scheme.node(id).id);
    if (!session) {
      session = new NodeSession(this.pool, (status) => this.emit("status", id, status));
      this.sessions.set(id, session);
    }
    return session;
  }

  private runKey({ id, settings, settingsVersion }: SchemeNode): string {
    const widget = this.scheme.widgetOf(id);
    if (!widget) return "";
    const links = this.scheme.inputLinks(id);
    const multiple = links.filter((l) => widget.inputs.some((i) => i.id === l.input && i.multiple));
    const titles = multiple.map(({ source }) => this.scheme.node(source).title);
    const problems = linkProblems(this.scheme, id);
    return JSON.stringify([settingsVersion, titles, problems]) + runKey(widget, settings);
  }

  private async run(node: SchemeNode, delivery: Delivery<SignalValue>) {
    const { scheme, options } = this;
    const { signal, action, sendEarly: onEarly } = delivery;
    const [session, widget] = [this.session(node.id), scheme.widgetOf(node.id)];
    if (!widget) {
      session.settle("missing", [{ level: "error", text: placeholderReason(scheme, node.id) }]);
      return [];
    }
    const { inputs, problems } = gatherInputs(scheme, widget, delivery.signals);
    const refuse = (state: NodeState, messages: Message[]): OutputValue[] => {
      if (!signal.aborted) session.settle(state, messages, inputs);
      return [];
    };
    problems.unshift(...linkProblems(scheme, node.id));
    if (problems.length > 0) return refuse("error", problems);

    try {
      if (node.settingsVersion < widget.settingsVersion)
        return await this.migrate(node, widget, signal);
      const { trust = false } = options;
      const assessment = widget.unsafe && trust !== true && (await this.assess(node.id, signal));
      if (assessment) session.showHarmless(assessment.effects.length === 0);
      if (assessment && assessment.effects.length > 0) {
        if (typeof trust !== "function" || !(await trust(node.id, assessment))) {
          const text = `It would ${describeEffects(assessment.effects)}, and waits for your consent.`;
          return refuse("untrusted", [{ level: "warning", text }]);
        }
      }
    } catch (error) {
      return refuse("error", [failureMessage(error)]);
    }
    if (signal.aborted) return [];

    const outputs = await session.run(widget, {
      ...{ inputs, settings: node.settings, signal, action, onEarly },
      surroundings: {
        baseDir: this.baseDir,
        dataDirs: options.dataDirs ?? [],
        env: scheme.runtimeEnv,
        interactive: options.interactive ?? false,
      },
    });
    for (const { value } of outputs) this.made += this.ledger.add(value.envelope);
    return outputs;
  }

  /** The edit that this leads to starts the node's real run. */
  private async migrate(node: SchemeNode, widget: WidgetDescription, signal: AbortSignal) {
    const change = await migration(this.pool, node, widget, signal);
    signal.throwIfAborted();
    if (this.options.onMigrated) this.options.onMigrated(change);
    else this.scheme.apply(change);
    return [];
  }

  private sweep(): void {
    const live = new Set<string>();
    for (const [id, session] of this.sessions) {
      for (const key of session.heldKeys()) live.add(key);
      for (const { value } of this.signals.outputs(id)) live.add(value.envelope.key);
    }
    this.pool.retain(live);
    noteGarbage(this.ledger.retain(live));
    this.made = 0;
  }

  private checkFiles(): void {
    for (const [id, session] of this.sessions) {
      if (![...session.files].some(([path, stamp]) => fileStamp(path) !== stamp)) continue;
      session.files.clear();
      this.signals.invalidate(id);
    }
  }
}

const reference = ({ module, exportName }: WidgetDescription) => ({ module, exportName });
