import type { SignalType } from "../signals/type.js";

/** What inputs and outputs have in common. */
export interface ChannelOptions {
  /** The display name. The default is the channel's id in words. */
  readonly name?: string;
  readonly doc?: string;
  /** Preferred when a new link could use several channels. */
  readonly default?: boolean;
  /** Linked only when the user picks it. */
  readonly explicit?: boolean;
  /** Earlier ids and names of this channel, Orange's included. */
  readonly replaces?: readonly string[];
}

/** The flags of an input. */
export interface InputOptions extends ChannelOptions {
  /** While this input is absent, `run` is not called and the outputs are empty. */
  readonly required?: boolean;
  /** Takes any number of links, and arrives as a list. */
  readonly multiple?: boolean;
  /** The entries' titles do not affect the outputs, so an exported script leaves them out. */
  readonly ignoresTitles?: boolean;
}

/** The flags of an output. */
export interface OutputOptions extends ChannelOptions {
  /** May carry a subtype, so it can be linked to inputs that need one. */
  readonly dynamic?: boolean;
}

/** An input channel, made by {@link input}. */
export interface Input<T = unknown, Options extends InputOptions = InputOptions> {
  readonly types: readonly SignalType<T>[];
  readonly options: Options;
}

/** An output channel, made by {@link output}. */
export interface Output<T = unknown> {
  readonly types: readonly SignalType<T>[];
  readonly options: OutputOptions;
}

/** One of the values on a `multiple` input. */
export interface InputEntry<T> {
  /** Stays the same for as long as the link does. */
  readonly id: string;
  /** The title of the node that sent it. */
  readonly title: string;
  readonly value: T;
}

type Types = SignalType | readonly SignalType[];
type Carried<T> = T extends readonly (infer Each)[]
  ? Carried<Each>
  : T extends SignalType<infer Value>
    ? Value
    : never;

function typeList(types: Types): readonly SignalType<never>[] {
  const list = [types].flat();
  if (list.length === 0 || list.some((type) => typeof type?.is !== "function")) {
    throw new TypeError("A channel needs a signal type, such as TableSignal, or a list of them.");
  }
  return list as SignalType<never>[];
}

/** Declares an input of one signal type, or of any in a list. */
export function input<const T extends Types, const Options extends InputOptions = object>(
  types: T,
  options?: Options,
): Input<Carried<T>, NoInfer<Options>> {
  return { types: typeList(types), options: options ?? ({} as Options) };
}

/** Declares an output of one signal type, or of any in a list. */
export function output<const T extends Types>(
  types: T,
  options: OutputOptions = {},
): Output<Carried<T>> {
  return { types: typeList(types), options };
}

export type Inputs = Readonly<Record<string, Input>>;
export type Outputs = Readonly<Record<string, Output>>;
type ValueOf<Channel> = Channel extends { types: readonly SignalType<infer T>[] } ? T : never;

/** The inputs as `run` gets them. */
export type InputValues<I extends Inputs> = {
  readonly [K in keyof I]: I[K]["options"] extends { multiple: true }
    ? readonly InputEntry<ValueOf<I[K]>>[]
    : I[K]["options"] extends { required: true }
      ? ValueOf<I[K]>
      : ValueOf<I[K]> | undefined;
};

/** The inputs as a script passes them. */
export type InputArguments<I extends Inputs> = {
  readonly [K in keyof I]?: I[K]["options"] extends { multiple: true }
    ? readonly (ValueOf<I[K]> | { title: string; value: ValueOf<I[K]> | undefined } | undefined)[]
    : ValueOf<I[K]>;
};

/** A value for each channel. */
export type ChannelValues<C extends Inputs | Outputs> = { [K in keyof C]: ValueOf<C[K]> };
