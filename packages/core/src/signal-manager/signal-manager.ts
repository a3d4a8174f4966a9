import { Emitter } from "../scheme/emitter.js";
import type { SchemeLink, SchemeNode } from "../scheme/records.js";
import type { Scheme } from "../scheme/scheme.js";
import { Frontier } from "./frontier.js";
import {
  compressSignals,
  sameSignals,
  type NodeRunner,
  type Sent,
  type Signal,
} from "./signals.js";

/** Paused, it lets runs end and keeps their outputs. Stopped, it cancels them. Neither starts any. */
export type ManagerState = "running" | "paused" | "stopped";

/** What a signal manager tells its listeners. Nodes are given by id. */
export interface SignalManagerEvents {
  stateChanged: [state: ManagerState];
  runtimeStateChanged: [state: "waiting" | "processing"];
  /** A node has been queued. */
  updatesPending: [node: string];
  processingStarted: [node: string];
  processingFinished: [node: string];
  /** A queued node turned out to need no run, or waits to be applied. */
  processingSkipped: [node: string, reason: "unchanged" | "held"];
  outputsChanged: [node: string];
  /** Nothing is running, and nothing will until something changes. */
  settled: [];
}

interface Basis<Value> {
  readonly signals: readonly Signal<Value>[];
  readonly key: string;
}

interface Slot<Value> {
  outputs: readonly Sent<Value>[];
  /** What the outputs, or the run in progress, are made from. */
  basis?: Basis<Value>;
  run?: { controller: AbortController; blocking: boolean };
  /** The user has asked for a run. */
  demand?: { action?: string };
}

/** Runs a scheme's nodes in dependency order, once for each change, never on a mix of old and new. */
export class SignalManager<Value> extends Emitter<SignalManagerEvents> {
  private current: ManagerState = "running";
  private readonly slots = new Map<string, Slot<Value>>();
  private readonly pending = new Set<string>();
  /** Pending nodes that may have nothing left to wait for. */
  private readonly candidates = new Set<string>();
  private readonly frontier: Frontier;
  private readonly subscriptions: (() => void)[];
  private active = 0;
  private scheduled = false;

  constructor(
    readonly scheme: Scheme,
    private readonly runner: NodeRunner<Value>,
  ) {
    super();
    this.frontier = new Frontier(scheme, (id) => this.pending.has(id) && this.candidates.add(id));
    const add = ({ id }: SchemeNode) => {
      this.slots.set(id, { outputs: [] });
      this.enqueue(id);
    };
    const relink = ({ sink }: SchemeLink) => {
      this.frontier.recount(sink);
      this.enqueue(sink);
    };
    scheme.nodes.forEach(add);
    this.subscriptions = [
      scheme.on("nodeAdded", add),
      scheme.on("nodeRemoved", ({ id }) => this.forget(id)),
      scheme.on("nodeChanged", (node, before) => {
        if (node.settings !== before.settings || node.onDemand !== before.onDemand)
          this.enqueue(node.id);
        // A multiple input sees its sources' titles.
        if (node.title !== before.title)
          for (const id of scheme.children(node.id)) this.enqueue(id);
      }),
      scheme.on("linkAdded", relink),
      scheme.on("linkChanged", relink),
      scheme.on("linkRemoved", relink),
      scheme.on("runtimeEnvChanged", () => scheme.nodes.forEach(({ id }) => this.invalidate(id))),
    ];
  }

  get state(): ManagerState {
    return this.current;
  }

  get runtimeState(): "waiting" | "processing" {
    return this.active > 0 ? "processing" : "waiting";
  }

  /** Also resumes after a pause. */
  start(): void {
    this.setState("running");
  }

  pause(): void {
    this.setState("paused");
  }

  stop(): void {
    this.setState("stopped");
    for (const [id, { run }] of this.slots) if (run) this.invalidate(id);
  }

  /** Starts the next node that is ready, also while paused. Returns its id, if there was one. */
  step(): string | undefined {
    if (this.current === "stopped") return undefined;
    for (const id of this.candidates) {
      this.candidates.delete(id);
      if (this.pending.has(id) && !this.frontier.isBlocked(id) && this.process(id)) return id;
    }
    return undefined;
  }

  /** Runs a node although nothing has changed, or although it applies only on demand. */
  apply(id: string, action?: string): void {
    this.slot(id).demand = { action };
    this.invalidate(id);
  }

  /** Says that something outside the scheme, such as a file, has outdated a node's outputs. */
  invalidate(id: string): void {
    this.slot(id).basis = undefined;
    this.enqueue(id);
  }

  /** Ends a node's run and empties its outputs. It runs again at the next change. */
  stopNode(id: string): void {
    const slot = this.slot(id);
    this.cancel(id);
    this.pending.delete(id);
    slot.demand = undefined;
    slot.basis = this.basisOf(id);
    this.publish(id, []);
  }

  /** Puts a value on a node's output, or takes it off, from outside any run. */
  send(node: string, channel: string, value: Value | undefined, id?: string): void {
    if (this.current === "stopped") return;
    const { outputs } = this.slot(node);
    const found = outputs.findIndex((sent) => sent.channel === channel && sent.id === id);
    const added = value === undefined ? [] : [{ channel, id, value }];
    this.publish(node, outputs.toSpliced(found < 0 ? outputs.length : found, 1, ...added));
  }

  outputs(id: string): readonly Sent<Value>[] {
    return this.slot(id).outputs;
  }

  signalsOnLink(link: SchemeLink): Signal<Value>[] {
    const sent = link.enabled ? (this.slots.get(link.source)?.outputs ?? []) : [];
    return sent
      .filter((s) => s.channel === link.output)
      .map(({ id, value }) => ({ link, id, value }));
  }

  /** What a node has yet to receive, compressed to the latest value of each signal. */
  pendingSignals(id: string): Signal<Value | undefined>[] {
    return compressSignals(this.slot(id).basis?.signals ?? [], this.basisOf(id).signals);
  }

  isPending(id: string): boolean {
    return this.pending.has(id);
  }

  /** In the order in which they were queued. */
  pendingNodes(): string[] {
    return [...this.pending];
  }

  /** Is it running, with nothing sent yet, so that the nodes below must wait? */
  isBlocking(id: string): boolean {
    return this.slot(id).run?.blocking ?? false;
  }

  blockingNodes(): string[] {
    return [...this.slots.keys()].filter((id) => this.isBlocking(id));
  }

  /** Resolves when nothing is running, and nothing will until something changes. */
  settled(): Promise<void> {
    return new Promise((resolve) => {
      const stopListening = this.on("settled", () => (stopListening(), resolve()));
      this.schedule();
    });
  }

  /** Stops for good, and lets go of the scheme. */
  dispose(): void {
    this.stop();
    for (const unsubscribe of this.subscriptions) unsubscribe();
  }

  private slot(id: string): Slot<Value> {
    return this.slots.get(this.scheme.node(id).id) as Slot<Value>;
  }

  private setState(state: ManagerState): void {
    if (state !== this.current) this.emit("stateChanged", (this.current = state));
    this.schedule();
  }

  private basisOf(id: string): Basis<Value> {
    const signals = this.scheme.inputLinks(id).flatMap((link) => this.signalsOnLink(link));
    return { signals, key: this.runner.runKey(this.scheme.node(id)) };
  }

  private isCurrent(id: string): boolean {
    const [{ basis }, now] = [this.slot(id), this.basisOf(id)];
    return basis?.key === now.key && sameSignals(basis.signals, now.signals);
  }

  private enqueue(id: string): void {
    const slot = this.slots.get(id);
    if (!slot) return;
    if (slot.run) {
      if (this.isCurrent(id)) return;
      this.cancel(id);
    }
    const isNew = !this.pending.has(id);
    this.pending.add(id);
    this.refresh(id);
    if (isNew) this.emit("updatesPending", id);
  }

  private refresh(id: string): void {
    this.frontier.setBusy(id, this.pending.has(id) || this.isBlocking(id));
    this.schedule();
  }

  /** Changes made in one tick are handled together. */
  private schedule(): void {
    if (this.scheduled) return;
    this.scheduled = true;
    queueMicrotask(() => {
      while (this.current === "running" && this.step() !== undefined);
      this.scheduled = false;
      if (this.active === 0) this.emit("settled");
    });
  }

  /** Returns whether a run started. */
  private process(id: string): boolean {
    const [node, slot] = [this.scheme.node(id), this.slot(id)];
    this.pending.delete(id);
    const held = node.onDemand && !slot.demand && !this.runner.headless;
    const skip = this.isCurrent(id) ? "unchanged" : held ? "held" : undefined;
    if (skip) {
      this.refresh(id);
      this.emit("processingSkipped", id, skip);
      return false;
    }
    const run: { controller: AbortController; blocking: boolean } = {
      controller: new AbortController(),
      blocking: true,
    };
    slot.run = run;
    const { signals } = (slot.basis = this.basisOf(id));
    const action = slot.demand?.action;
    slot.demand = undefined;
    if (this.active++ === 0) this.emit("runtimeStateChanged", "processing");
    this.emit("processingStarted", id);

    const sendEarly = (outputs: readonly Sent<Value>[]) => {
      if (slot.run !== run) return;
      run.blocking = false;
      this.publish(id, outputs);
    };
    const finish = (outputs: readonly Sent<Value>[]) => {
      if (slot.run !== run) return;
      slot.run = undefined;
      this.publish(id, outputs);
      this.endRun(id);
    };
    const delivery = { signals, signal: run.controller.signal, action, sendEarly };
    (async () => this.runner.run(node, delivery))().then(finish, () => finish([]));
    return true;
  }

  private endRun(id: string): void {
    this.emit("processingFinished", id);
    if (--this.active === 0) this.emit("runtimeStateChanged", "waiting");
  }

  private cancel(id: string): void {
    const slot = this.slots.get(id);
    if (!slot?.run) return;
    const { controller } = slot.run;
    slot.run = slot.basis = undefined;
    controller.abort();
    this.endRun(id);
  }

  private forget(id: string): void {
    this.cancel(id);
    this.frontier.forget(id);
    for (const collection of [this.slots, this.pending, this.candidates]) collection.delete(id);
    this.schedule();
  }

  private publish(id: string, outputs: readonly Sent<Value>[]): void {
    const slot = this.slot(id);
    const { same = Object.is } = this.runner;
    const before = slot.outputs;
    slot.outputs = outputs.map((sent) => {
      const old = before.find((each) => each.channel === sent.channel && each.id === sent.id);
      return old && same(old.value, sent.value) ? old : sent;
    });
    const differs = (channel: string) => {
      const [a, b] = [before, slot.outputs].map((all) => all.filter((s) => s.channel === channel));
      return a.length !== b.length || a.some((sent, index) => sent !== b[index]);
    };
    // The nodes below are queued before this one settles, so none of them starts in between.
    for (const link of this.scheme.outputLinks(id)) {
      if (link.enabled && differs(link.output)) this.enqueue(link.sink);
    }
    this.refresh(id);
    this.emit("outputsChanged", id);
  }
}
