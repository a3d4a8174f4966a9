import type { SchemeLink, SchemeNode } from "../scheme/records.js";

/** A value that a node has on one of its outputs. */
export interface Sent<Value> {
  readonly channel: string;
  /** Tells several values on one channel apart. */
  readonly id: string | undefined;
  readonly value: Value;
}

/** A value on a link. In a list of pending signals, `undefined` says that one has gone. */
export interface Signal<Value> {
  readonly link: SchemeLink;
  readonly id: string | undefined;
  readonly value: Value;
}

/** All that is on a node's inputs, handed over for one run. */
export interface Delivery<Value> {
  readonly signals: readonly Signal<Value>[];
  /** Aborted when the run is superseded. Its result is then ignored. */
  readonly signal: AbortSignal;
  readonly action: string | undefined;
  /** Replaces the node's outputs before the run ends, and lets the nodes below go on. */
  sendEarly(outputs: readonly Sent<Value>[]): void;
}

/** What a signal manager needs in order to run nodes. */
export interface NodeRunner<Value> {
  /** Resolves to all of the node's outputs. A rejection empties them. */
  run(node: SchemeNode, delivery: Delivery<Value>): Promise<readonly Sent<Value>[]>;
  /** Text that changes when the node must run again although its inputs are the same. */
  runKey(node: SchemeNode): string;
  /** An output that is the same as before does not propagate. The default is `Object.is`. */
  same?(before: Value, after: Value): boolean;
  /** Runs on-demand nodes like any other, as there is nobody to apply them. */
  readonly headless?: boolean;
}

export const signalId = ({ link, id }: Signal<unknown>): string =>
  `${link.source}.${link.output}${id === undefined ? "" : `#${id}`}`;

const place = (signal: Signal<unknown>) => `${signalId(signal)}=${signal.link.input}`;

export function sameSignals<V>(a: readonly Signal<V>[], b: readonly Signal<V>[]): boolean {
  const same = (signal: Signal<V>, i: number) =>
    Object.is(signal.value, b[i].value) && place(signal) === place(b[i]);
  return a.length === b.length && a.every(same);
}

/** What a node that last got `before` has yet to hear: the latest of each signal that differs. */
export function compressSignals<V>(
  before: readonly Signal<V>[],
  now: readonly Signal<V>[],
): Signal<V | undefined>[] {
  const delivered = new Map(before.map((signal) => [place(signal), signal.value]));
  const present = new Set(now.map(place));
  const gone = before.filter((signal) => !present.has(place(signal)));
  return [
    ...gone.map((signal) => ({ ...signal, value: undefined })),
    ...now.filter((signal) => !Object.is(delivered.get(place(signal)), signal.value)),
  ];
}
