import type { AnyWidget, TypesOf } from "@kumquat/core";
import { isPlainObject } from "@kumquat/core/internal";
import { inputFor, onlyOrDefault } from "../widget-test/channels.js";
import { WidgetTest, type CreateOptions } from "../widget-test/widget-test.js";
import type { ShowOptions } from "./window.js";

type Value<W extends AnyWidget> = TypesOf<W>["inputs"][keyof TypesOf<W>["inputs"]];

/** One value for the input of its type, a list for the `multiple` input, or values by input. */
export type PreviewInputs<W extends AnyWidget> =
  Value<W> | readonly (Value<W> | { title: string; value: Value<W> })[] | TypesOf<W>["arguments"];

/** How a previewed widget is created and shown. */
export interface PreviewOptions<W extends AnyWidget = AnyWidget>
  extends ShowOptions, Pick<CreateOptions, "baseDir" | "env"> {
  readonly settings?: TypesOf<W>["givenSettings"];
}

function byInput(widget: AnyWidget, given: unknown): object {
  const { inputs } = widget.definition;
  if (isPlainObject(given) && Object.keys(given).every((id) => Object.hasOwn(inputs, id)))
    return given;
  const several = onlyOrDefault(
    Object.entries(inputs).filter(([, { options }]) => options.multiple),
  );
  if (Array.isArray(given) && several) return { [several]: given };
  const id = inputFor(widget, given);
  return { [id]: inputs[id].options.multiple ? [given] : given };
}

/** Shows one widget in its real window, without the canvas. It runs in this thread. */
export class WidgetPreview<W extends AnyWidget = AnyWidget> {
  /** The running widget, from `createWidget` until `tearDown`. */
  test?: WidgetTest<W>;

  constructor(
    readonly widget: W,
    private readonly options: PreviewOptions<W> = {},
  ) {}

  /**
   * Creates the widget unless it exists, sends the inputs, and shows it until its page is closed.
   * Then it ends the process, with status 1 if the widget shows an error. `noExec` only waits for
   * the run instead of showing it. `noExit` keeps the widget and the process.
   */
  async run(
    inputs?: PreviewInputs<W>,
    flags: { noExec?: boolean; noExit?: boolean } = {},
  ): Promise<void> {
    const test = this.test ?? this.createWidget();
    if (inputs !== undefined) await this.sendSignals(inputs);
    await (flags.noExec ? test.waitUntilFinished() : this.execWidget());
    if (flags.noExit) return;
    const status = test.state === "error" ? 1 : 0;
    this.tearDown();
    process.exit(status);
  }

  /** Starts afresh. */
  createWidget(): WidgetTest<W> {
    this.tearDown();
    return (this.test = WidgetTest.createWidget(this.widget, this.options.settings, this.options));
  }

  /** It does not wait for the run, whose progress and failure are then seen in the window. */
  async sendSignals(inputs: PreviewInputs<W>): Promise<void> {
    await (this.test ?? this.createWidget()).sendSignals(byInput(this.widget, inputs), {
      wait: false,
    });
  }

  /** Shows the widget, and resolves when its page has been closed. */
  async execWidget(): Promise<void> {
    await (this.test ?? this.createWidget()).show(this.options);
  }

  tearDown(): void {
    this.test?.node.stop();
    this.test = undefined;
  }
}
