import { z } from "zod";
import { callWidget, type CallOptions } from "./call.js";
import type { ChannelValues, InputArguments, Inputs, Outputs } from "./channels.js";
import type { CompleteDefinition, WidgetDefinition } from "./definition.js";
import type { Messages } from "./messages.js";
import { checkDefinition } from "./validate.js";

/** The types that a widget's definition implies, for views and tests. */
export interface WidgetTypes {
  /** One value for each input. */
  inputs: object;
  /** The first argument of a call. */
  arguments: object;
  outputs: object;
  settings: object;
  /** Settings as one may write them, with defaults left out. */
  givenSettings: object;
  messages: string;
  display: unknown;
  queries: object;
  actions: string;
}

/** Any widget, whatever its channels and settings. */
export interface AnyWidget<T extends WidgetTypes = WidgetTypes> {
  readonly definition: CompleteDefinition;
  /** Exists only as a type. */
  readonly "~types"?: T;
}

/** A widget. Calling it runs it in this thread and resolves to its outputs. */
export interface Widget<T extends WidgetTypes = WidgetTypes> extends AnyWidget<T> {
  (
    inputs?: T["arguments"],
    settings?: T["givenSettings"],
    options?: CallOptions,
  ): Promise<Partial<T["outputs"]>>;
}

/** The types of a widget, as in `TypesOf<typeof firstRows>["settings"]`. */
export type TypesOf<W extends AnyWidget> = NonNullable<W["~types"]>;

type None = Record<never, never>;
const BRAND = Symbol.for("kumquat.widget");

/** Defines a widget. Export it from a module that the add-on's manifest names. */
export function defineWidget<
  I extends Inputs = None,
  O extends Outputs = None,
  S extends z.ZodObject = z.ZodObject<None>,
  M extends Messages = None,
  Display = never,
  Q = None,
  Action extends string = never,
>(
  definition: WidgetDefinition<I, O, S, M, Display, Q, Action>,
): Widget<{
  inputs: ChannelValues<I>;
  arguments: InputArguments<I>;
  outputs: ChannelValues<O>;
  settings: z.output<S>;
  givenSettings: z.input<S>;
  messages: keyof M & string;
  display: Display;
  queries: {
    [K in keyof Q]: Q[K] extends (args: infer Args, ctx: never) => infer Result
      ? { args: Args; result: Awaited<Result> }
      : never;
  };
  actions: Action;
}> {
  const defaults = { inputs: {}, outputs: {}, messages: {}, settings: z.object({}) };
  const complete = { ...defaults, ...definition } as unknown as CompleteDefinition;
  checkDefinition(complete);
  const call = (inputs: object = {}, settings: object = {}, options: CallOptions = {}) =>
    callWidget(complete, inputs, settings, options) as Promise<Partial<ChannelValues<O>>>;
  return Object.assign(call, { definition: complete, [BRAND]: true });
}

export function isWidget(value: unknown): value is AnyWidget {
  return typeof value === "function" && BRAND in value;
}
