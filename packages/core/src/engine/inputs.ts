import type { WidgetDescription } from "../registry/descriptions.js";
import { accepts, typeNames } from "../scheme/channels.js";
import type { Scheme } from "../scheme/scheme.js";
import { signalId, type Signal } from "../signal-manager/signals.js";
import type { InputEntry } from "../widget/channels.js";
import type { Message } from "../widget/messages.js";
import { messageOf } from "../widget/user-error.js";
import type { SignalValue } from "./jobs.js";
import type { NodeInputs } from "./node-session.js";

/** Why a node cannot use the links into it, as may happen in a file written by hand. */
export function linkProblems(scheme: Scheme, id: string): Message[] {
  return scheme.inputLinks(id).flatMap((link): Message[] => {
    try {
      if (link.enabled) scheme.checkChannels(link);
      return [];
    } catch (error) {
      return [{ level: "error", text: `${messageOf(error)} Change or remove that link.` }];
    }
  });
}

/** Sorts signals by input. A dynamic output may send what an input cannot take: that is an error. */
export function gatherInputs(
  scheme: Scheme,
  widget: WidgetDescription,
  signals: readonly Signal<SignalValue>[],
): { inputs: NodeInputs; problems: Message[] } {
  const inputs: Record<string, InputEntry<SignalValue>[]> = {};
  const problems: Message[] = [];
  for (const signal of signals) {
    const { link, value } = signal;
    const input = widget.inputs.find(({ id }) => id === link.input);
    const { title } = scheme.node(link.source);
    if (input && accepts(input, value.types)) {
      const before = input.multiple ? (inputs[input.id] ?? []) : [];
      inputs[input.id] = [...before, { id: signalId(signal), title, value }];
    } else if (input) {
      const text = `"${input.name}" needs a ${typeNames(input)}, but ${title} sent a ${value.typeName}.`;
      problems.push({ level: "error", text });
    }
  }
  return { inputs, problems };
}
