import type { z } from "zod";
import type { Json } from "../signals/json.js";
import type { ChannelValues, Inputs, InputValues, Outputs } from "./channels.js";
import type { QueryContext, RunContext } from "./context.js";
import type { Messages } from "./messages.js";
import type { Effect, WidgetMetadata } from "./metadata.js";
import type { OrangeContext, OrangeSettings } from "./orange.js";

/** Stored settings, before the schema has checked them. */
export type StoredSettings = Readonly<Record<string, Json | undefined>>;

/** Carries the type of a widget's display value. */
export interface DisplayType<T> {
  readonly type?: T;
}

/** Declares the type of the value that `ctx.display` gives to the view. */
export function display<T>(): DisplayType<T> {
  return {};
}

export type Queries<I extends Inputs, S extends z.ZodObject> = Readonly<
  Record<string, (args: never, ctx: QueryContext<InputValues<I>, z.output<S>>) => unknown>
>;

// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- A run may return nothing.
export type RunResult<O extends Outputs> = Partial<ChannelValues<O>> | undefined | void;

/** What {@link defineWidget} takes. */
export interface WidgetDefinition<
  I extends Inputs = Inputs,
  O extends Outputs = Outputs,
  S extends z.ZodObject = z.ZodObject,
  M extends Messages = Messages,
  Display = unknown,
  Q = Queries<I, S>,
  Action extends string = string,
> extends WidgetMetadata {
  readonly inputs?: I;
  readonly outputs?: O;
  /** The widget's only state. Every setting needs a default, or is optional. */
  readonly settings?: S;
  /** Raise it when stored settings would no longer mean the same, and add a migration. Default 1. */
  readonly settingsVersion?: number;
  /** For each version from 2 up, the function that makes its settings from the version before. */
  readonly migrations?: Readonly<Record<number, (settings: StoredSettings) => StoredSettings>>;
  readonly messages?: M;
  readonly display?: DisplayType<Display>;
  /** What the view can ask for. Arguments are JSON; answers may also hold typed arrays, dates, maps and sets. */
  readonly queries?: Q & Queries<I, S>;
  /** Button labels by id. A click starts a run with `ctx.action` set to the id. */
  readonly actions?: Readonly<Record<Action, string>>;
  /** What a node with these settings would do that needs the user's consent. */
  unsafe?(settings: z.output<S>): readonly Effect[];
  /** Converts the settings of the Orange widgets named in `replaces`. */
  fromOrange?(settings: OrangeSettings, ctx: OrangeContext): z.input<S>;
  run(
    inputs: InputValues<I>,
    settings: z.output<S>,
    ctx: RunContext<O, M, Display, Action>,
  ): NoInfer<RunResult<O> | Promise<RunResult<O>>>;
}

/** A definition with its optional parts filled in and its types erased. */
export type CompleteDefinition = WidgetDefinition &
  Required<Pick<WidgetDefinition, "inputs" | "outputs" | "settings" | "messages">>;
