import { messageSet, warning, z, type MessageHandles } from "@kumquat/core";
import type { Variable } from "@kumquat/table";

/** The class to score against the others, or the empty string for none. */
export const targetClassSetting = z
  .string()
  .default("")
  .meta({ title: "Target class", kind: "data", control: "none" });

export const targetClassMessages = messageSet({
  noSuchClass: warning('The target has no class "{name}", so that choice is not applied.'),
});

/** The chosen class, if the target has it. If not, the widget says so. */
export function chosenClass(
  target: Variable,
  name: string,
  messages: MessageHandles<typeof targetClassMessages>,
): string | undefined {
  if (name === "") return undefined;
  return target.values.includes(name) ? name : messages.noSuchClass({ name });
}
