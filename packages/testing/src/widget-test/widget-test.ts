import type {
  AnyWidget,
  Message,
  MessageLevel,
  StoredSettings,
  Summary,
  TypesOf,
} from "@kumquat/core";
import type { NodeState } from "@kumquat/core/host";
import { migrateSettings, parseSettings } from "@kumquat/core/internal";
import { showWindow, type ShowOptions } from "../preview/window.js";
import { inputFor, onlyOrDefault } from "./channels.js";
import { afterThisTest } from "./cleanup.js";
import { TestNode, type TestSurroundings } from "./node.js";

type Inputs<W extends AnyWidget> = TypesOf<W>["inputs"];
type Outputs<W extends AnyWidget> = TypesOf<W>["outputs"];
type Queries<W extends AnyWidget> = TypesOf<W>["queries"];
type Part<T, K extends string> = T extends Record<K, infer Value> ? Value : never;

/** How a widget under test is created. */
export interface CreateOptions extends TestSurroundings {
  /** The version of the stored settings, which are migrated from there. Default: the current one. */
  readonly settingsVersion?: number;
  /** With `false`, it starts from the settings last chosen for this widget in this test file. */
  readonly resetDefaultSettings?: boolean;
}

/** Whether a call waits for the run that it starts. */
export interface WaitOptions {
  /** With `false`, the call returns while the widget may still be running. */
  readonly wait?: boolean;
  /** In milliseconds. The default is 30,000. */
  readonly timeout?: number;
}

const TIMEOUT = 30_000;
const lastChosen = new WeakMap<AnyWidget, StoredSettings>();

function checkSettings({ definition }: AnyWidget, given: object): StoredSettings {
  const { settings, unknown } = parseSettings(definition, given);
  if (unknown.length > 0) throw new TypeError(`${definition.name} has no setting "${unknown[0]}".`);
  return settings as StoredSettings;
}

/**
 * Runs one widget in the test's own thread, through the engine's code. An exception in `run`, other
 * than a `UserError`, rejects the call that waits for it. It is cleaned up when the test ends.
 */
export class WidgetTest<W extends AnyWidget = AnyWidget> {
  /** @internal */
  readonly node: TestNode;

  private constructor(node: TestNode) {
    this.node = node;
    afterThisTest(() => this.tearDown());
  }

  /** Creates a widget with the defaults, or with stored settings. */
  static createWidget<W extends AnyWidget>(
    widget: W,
    settings?: TypesOf<W>["givenSettings"],
    options?: CreateOptions,
  ): WidgetTest<W>;
  static createWidget<W extends AnyWidget>(
    widget: W,
    settings: StoredSettings,
    options: CreateOptions & { settingsVersion: number },
  ): WidgetTest<W>;
  static createWidget(widget: AnyWidget, stored: object = {}, options: CreateOptions = {}) {
    const { definition } = widget;
    const { settingsVersion = definition.settingsVersion ?? 1 } = options;
    if (options.resetDefaultSettings !== false) WidgetTest.resetDefaultSettings(widget);
    const migrated = migrateSettings(definition, stored as StoredSettings, settingsVersion);
    const settings = checkSettings(widget, { ...lastChosen.get(widget), ...migrated });
    return new WidgetTest(new TestNode(widget, settings, options));
  }

  /** Forgets the settings last chosen for a widget. */
  static resetDefaultSettings(widget: AnyWidget): void {
    lastChosen.delete(widget);
  }

  get settings(): TypesOf<W>["settings"] {
    return this.node.settings;
  }

  get state(): NodeState {
    return this.node.session.status.state;
  }

  get display(): TypesOf<W>["display"] | undefined {
    return this.node.session.status.display;
  }

  /** Errors first. */
  get messages(): readonly Message[] {
    return this.node.session.status.messages;
  }

  /** The percentage on show, or undefined when there is no progress bar. */
  get progress(): number | undefined {
    return this.node.session.status.progress;
  }

  /** Every percentage that the last run showed. */
  get progressLog(): readonly number[] {
    return this.node.progress;
  }

  /** How often `run` has finished. */
  get runs(): number {
    return this.node.runs;
  }

  /** The summaries at the foot of the window. They are empty for no input and no output. */
  get summaries(): { input: Summary[]; output: Summary[] } {
    const { inputs, outputs, inputSummary, outputSummary } = this.node.session.status;
    const shown = (own: Summary | undefined, channels: typeof inputs) =>
      own ? [own] : Object.values(channels).flatMap((values) => values.map((v) => v.summary));
    return { input: shown(inputSummary, inputs), output: shown(outputSummary, outputs) };
  }

  /** The text of a declared message, or of the first of a level, if it is shown. */
  message(idOrLevel: TypesOf<W>["messages"] | MessageLevel): string | undefined {
    return this.messages.find(({ id, level }) => id === idOrLevel || level === idOrLevel)?.text;
  }

  /** Sends a value to an input, or removes it with `undefined`. On a `multiple` input, give an id. */
  sendSignal<K extends keyof Inputs<W> & string>(
    input: K,
    value: Inputs<W>[K] | undefined,
    options?: WaitOptions & { id?: string },
  ): Promise<void>;
  /** Sends a value to the only input, or the default one, that takes its type. */
  sendSignal(value: Inputs<W>[keyof Inputs<W>]): Promise<void>;
  async sendSignal(...args: [unknown, unknown?, (WaitOptions & { id?: string })?]): Promise<void> {
    const [input, value, options] =
      args.length === 1 ? [inputFor(this.node.widget, args[0]), args[0]] : args;
    this.node.receive(input as string, value, options?.id);
    await this.finish(options);
  }

  /** Sends to several inputs, for one run. A `multiple` input takes the list of all its values. */
  async sendSignals(signals: TypesOf<W>["arguments"], options?: WaitOptions): Promise<void> {
    const { node } = this;
    for (const [input, given] of Object.entries(signals) as [string, unknown][]) {
      if (!node.widget.definition.inputs[input]?.options.multiple) {
        node.receive(input, given);
        continue;
      }
      for (const { id } of node.inputs[input] ?? []) node.receive(input, undefined, id);
      (given as Record<string, unknown>[] | undefined)?.forEach((item, index) => {
        const titled =
          Object.keys(item ?? {})
            .sort()
            .join() === "title,value";
        node.receive(input, titled ? item.value : item, titled ? `${item.title}` : `${index + 1}`);
      });
    }
    await this.finish(options);
  }

  /** Changes some settings, as a view would. View-only ones start no run. */
  async setSettings(change: Partial<TypesOf<W>["givenSettings"]>, options?: WaitOptions) {
    const settings = checkSettings(this.node.widget, { ...this.node.settings, ...change });
    lastChosen.set(this.node.widget, settings);
    this.node.configure(settings);
    await this.finish(options);
  }

  /** Runs the widget with one of its actions. */
  async act(action: TypesOf<W>["actions"], options?: WaitOptions): Promise<void> {
    this.node.schedule(action);
    await this.finish(options);
  }

  /** Runs the widget although nothing has changed. */
  async commitAndWait(timeout?: number): Promise<void> {
    this.node.schedule();
    await this.waitUntilFinished(timeout);
  }

  /** Stops the run in progress, as the user can. */
  stop(): void {
    this.node.stop();
  }

  /** The value on an output, or on the only or default one. Give an `id` that `ctx.send` used. */
  async getOutput<K extends keyof Outputs<W> & string>(
    output?: K,
    options: WaitOptions & { id?: string } = {},
  ): Promise<Outputs<W>[K] | undefined> {
    const { name, outputs } = this.node.widget.definition;
    const channel = output ?? onlyOrDefault(Object.entries(outputs));
    if (!channel) throw new TypeError(`Say which output of ${name} you mean.`);
    if (!Object.hasOwn(outputs, channel))
      throw new TypeError(`${name} has no output "${channel}".`);
    await this.finish(options);
    const sent = this.node.outputs.findLast(
      (each) => each.channel === channel && (options.id ?? each.id) === each.id,
    );
    return sent && (this.node.executor.peek(sent.value.envelope) as Outputs<W>[K]);
  }

  /** Asks one of the widget's queries, as a view would. */
  async query<K extends keyof Queries<W> & string>(
    name: K,
    args?: Part<Queries<W>[K], "args">,
  ): Promise<Part<Queries<W>[K], "result"> | undefined> {
    await this.waitUntilFinished();
    return this.node.ask(name, args) as Promise<Part<Queries<W>[K], "result">>;
  }

  async waitUntilFinished(timeout?: number): Promise<void> {
    await this.processEvents(() => !this.node.running, timeout);
  }

  /** Waits until the run has ended or has sent an early result, which lets the next nodes go on. */
  async waitUntilStopBlocking(timeout?: number): Promise<void> {
    await this.processEvents(() => !this.node.blocking, timeout);
  }

  /** Lets pending work go on, until `until` gives something truthy, which is then the result. */
  async processEvents<T>(until?: () => T, timeout = TIMEOUT): Promise<T | undefined> {
    const deadline = performance.now() + timeout;
    for (let turn = 0; ; turn++) {
      this.node.throwFailure();
      const result = until?.();
      if (result || (!until && turn > 0)) return result;
      if (performance.now() > deadline) {
        throw new Error(`${this.node.description.name} timed out after ${timeout} ms.`);
      }
      await new Promise(setImmediate);
    }
  }

  /** Opens the widget in a browser, and resolves when its page is closed. Give the test no time limit. */
  async show(options: ShowOptions = {}): Promise<void> {
    await showWindow(this.node, options);
  }

  /** Cancels what is running, and throws a failure that no call has reported. */
  tearDown(): void {
    this.node.stop();
    this.node.throwFailure();
  }

  private async finish({ wait = true, timeout }: WaitOptions = {}): Promise<void> {
    if (wait) await this.waitUntilFinished(timeout);
  }
}
