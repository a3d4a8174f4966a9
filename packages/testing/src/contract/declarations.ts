import { isDeepStrictEqual } from "node:util";
import type { AnyWidget, StoredSettings } from "@kumquat/core";
import { parseSettings } from "@kumquat/core/internal";

/** What is wrong with a widget's declared messages. */
export function messageProblems({ definition: { messages } }: AnyWidget): string[] {
  return Object.entries(messages).flatMap(([id, { template, set }]) => {
    const problems: string[] = [];
    if (/[{}]/.test(template.replace(/\{\w+\}/g, "")) || template.trim() === "") {
      problems.push(`The message "${id}" is not well formed: ${JSON.stringify(template)}.`);
    }
    for (const member of set?.filter((other) => messages[other]?.set !== set) ?? []) {
      problems.push(`The message "${member}" of a shared set is dropped or overwritten.`);
    }
    return problems;
  });
}

/** What goes wrong when settings are saved and loaded. */
export function settingsProblems({ definition }: AnyWidget, settings: StoredSettings): string[] {
  let loaded: Record<string, unknown>;
  try {
    loaded = parseSettings(definition, JSON.parse(JSON.stringify(settings)) as object).settings;
  } catch (error) {
    return [`The settings do not survive saving as JSON. ${(error as Error).message}`];
  }
  return Object.keys(settings)
    .filter((key) => !isDeepStrictEqual(settings[key], loaded[key]))
    .map((key) => `The setting "${key}" changes when it is saved and loaded.`);
}
