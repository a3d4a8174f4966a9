import { fileURLToPath } from "node:url";
import { parseSettings } from "../settings/parse.js";
import { isPlainObject, type Json } from "../signals/json.js";
import { nameOf, typeOf } from "../signals/type.js";
import type { Input, InputEntry } from "./channels.js";
import type { CompleteDefinition } from "./definition.js";
import { execute, type SentValue } from "./execute.js";
import type { Message } from "./messages.js";
import { createPaths } from "./paths.js";
import { UserError } from "./user-error.js";

/** The third argument of a widget that is called as a function. */
export interface CallOptions {
  /** The folder that relative paths start from. The default is the current one. */
  readonly baseDir?: string | URL;
  readonly signal?: AbortSignal;
  /** Gets each note and warning, which otherwise go to stderr. */
  onMessage?(message: Message): void;
  /** What the widget sees as `ctx.env`. */
  readonly env?: Readonly<Record<string, Json>>;
}

/**
 * Where a returned value came from. With it, a bare value on a `multiple` input gets the title, and
 * brings the other values of its channel, that a link would.
 */
const origins = new WeakMap<object, { title: string; all: SentValue[] }>();

function entriesOf(item: unknown, index: number): InputEntry<unknown>[] {
  const titled = isPlainObject(item) && Object.keys(item).sort().join() === "title,value";
  const value = titled ? item.value : item;
  if (value === undefined) return [];
  const origin = origins.get(value as object);
  const title = titled ? String(item.title) : (origin?.title ?? `Input ${index + 1}`);
  return (origin?.all ?? [{ id: undefined, value }]).map((sent) => ({
    id: sent.id === undefined ? `${index}` : `${index}#${sent.id}`,
    title,
    value: sent.value,
  }));
}

function receive(widget: string, id: string, { types, options }: Input, given: unknown): unknown {
  const check = (value: unknown) => {
    if (value === undefined || typeOf(value, types)) return;
    const expected = types.map(({ name }) => name).join(" or ");
    throw new UserError(`${widget}: the input "${id}" needs a ${expected}, not ${nameOf(value)}.`);
  };
  if (!options.multiple) {
    check(given);
    return given;
  }
  const entries = (Array.isArray(given) ? given : [given]).flatMap(entriesOf);
  for (const entry of entries) check(entry.value);
  return entries;
}

export async function callWidget(
  definition: CompleteDefinition,
  given: object,
  givenSettings: object,
  options: CallOptions,
): Promise<Record<string, unknown>> {
  const { name } = definition;
  const stray = Object.keys(given).find((id) => !Object.hasOwn(definition.inputs, id));
  if (stray) throw new UserError(`${name} has no input "${stray}".`);
  const { settings, unknown } = parseSettings(definition, givenSettings);
  if (unknown.length > 0) throw new UserError(`${name} has no setting "${unknown[0]}".`);
  const inputs = Object.entries(definition.inputs).map(
    ([id, channel]) => [id, receive(name, id, channel, Reflect.get(given, id))] as const,
  );

  const signal = options.signal ?? new AbortController().signal;
  signal.throwIfAborted();
  const { baseDir = process.cwd() } = options;
  const dataDir = process.env.KUMQUAT_DATA_DIR;
  const outcome = await execute(definition, Object.fromEntries(inputs), settings, {
    signal,
    paths: createPaths(
      typeof baseDir === "string" ? baseDir : fileURLToPath(baseDir),
      dataDir ? [dataDir] : [],
    ),
    env: options.env ?? {},
    interactive: false,
    report() {},
    memo: (_name, _dependencies, compute) => compute(),
    task: async (task, args, { progress } = {}) =>
      task.run(args, {
        signal,
        progress(share) {
          signal.throwIfAborted();
          progress?.(share);
        },
      }),
  });
  signal.throwIfAborted();

  const errors = outcome.messages.filter(({ level }) => level === "error");
  for (const message of outcome.messages.slice(errors.length)) {
    if (options.onMessage) options.onMessage(message);
    else process.stderr.write(`${name}: ${message.level}: ${message.text}\n`);
  }
  if (outcome.thrown) throw outcome.thrown.error;
  if (errors.length > 0) throw new UserError(errors.map(({ text }) => text).join(" "));

  for (const { channel, value } of outcome.values) {
    if (typeof value !== "object" || value === null) continue;
    origins.set(value, { title: name, all: outcome.values.filter((v) => v.channel === channel) });
  }
  return Object.fromEntries(outcome.values.map(({ channel, value }) => [channel, value]));
}
