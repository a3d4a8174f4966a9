/** How serious a message is. An error empties the node's outputs. */
export type MessageLevel = "info" | "warning" | "error";

/** A message as the user sees it. */
export interface Message {
  readonly level: MessageLevel;
  readonly text: string;
  /** Its key in the widget's `messages`, if it was declared. */
  readonly id?: string;
  /** The stack, when the message comes from an unexpected exception. */
  readonly detail?: string;
}

/** A message that a widget can show. `{name}` in the template is a parameter. */
export interface MessageDeclaration<Template extends string = string> {
  readonly level: MessageLevel;
  readonly template: Template;
  /** The keys of the shared set that it belongs to. */
  readonly set?: readonly string[];
}

export type Messages = Readonly<Record<string, MessageDeclaration>>;

/** Declares a note. */
export function info<const T extends string>(template: T): MessageDeclaration<T> {
  return { level: "info", template };
}

/** Declares a warning: the result stands, but the user should know something. */
export function warning<const T extends string>(template: T): MessageDeclaration<T> {
  return { level: "warning", template };
}

/** Declares an error. While it is shown, the node's outputs are empty. */
export function error<const T extends string>(template: T): MessageDeclaration<T> {
  return { level: "error", template };
}

/**
 * Messages that several widgets share. Spread the set into each widget's `messages`; the contract
 * check fails for a widget that drops or overwrites part of it.
 */
export function messageSet<M extends Messages>(messages: M): M {
  const set = Object.keys(messages);
  return Object.fromEntries(set.map((id) => [id, { ...messages[id], set }])) as unknown as M;
}

type Names<Template> = Template extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Names<Rest>
  : never;

/** With `shown: false`, a call clears the message instead of showing it. */
export interface ShowOptions {
  readonly shown?: boolean;
}

/** Shows a declared message. It returns nothing, so `return ctx.messages.noTarget()` ends a run. */
export type MessageHandle<Template extends string = string> = { clear(): void } & ([
  Names<Template>,
] extends [never]
  ? (parameters?: Record<string, never>, options?: ShowOptions) => undefined
  : (parameters: Record<Names<Template>, string | number>, options?: ShowOptions) => undefined);

export type MessageHandles<M extends Messages> = {
  readonly [K in keyof M]: MessageHandle<M[K]["template"]>;
};

/** The messages of one run. */
export class MessageBoard {
  private readonly shown = new Map<string, Message>();

  constructor(private readonly onChange: (messages: Message[]) => void) {}

  /** Errors first, then warnings, then notes. */
  list(): Message[] {
    const all = [...this.shown.values()];
    return ["error", "warning", "info"].flatMap((level) => all.filter((m) => m.level === level));
  }

  set(key: string, message: Message | undefined): undefined {
    if (this.shown.get(key)?.text === message?.text) return;
    if (message) this.shown.set(key, message);
    else this.shown.delete(key);
    this.onChange(this.list());
  }

  clear(level?: MessageLevel): void {
    for (const [key, message] of this.shown) {
      if (!level || message.level === level) this.set(key, undefined);
    }
  }

  /** The function behind `ctx.info`, `ctx.warning` or `ctx.error`. */
  simple(level: MessageLevel) {
    return (text?: string, { shown = true }: ShowOptions = {}) =>
      this.set(`simple ${level}`, text && shown ? { level, text } : undefined);
  }

  handles(declarations: Messages): MessageHandles<Messages> {
    const entries = Object.entries(declarations).map(([id, { level, template }]) => {
      const show = (parameters: Record<string, unknown> = {}, options: ShowOptions = {}) => {
        if ("shown" in options && !options.shown) return this.set(id, undefined);
        const text = template.replace(/\{(\w+)\}/g, (_match, name: string) => {
          if (name in parameters) return String(parameters[name]);
          throw new TypeError(`The message "${id}" needs the parameter "${name}".`);
        });
        return this.set(id, { level, text, id });
      };
      return [id, Object.assign(show, { clear: () => this.set(id, undefined) })] as const;
    });
    return Object.fromEntries(entries);
  }
}
