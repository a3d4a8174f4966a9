import { isPlainObject } from "../signals/json.js";
import type { CompleteDefinition, StoredSettings } from "../widget/definition.js";
import { UserError } from "../widget/user-error.js";
import type { SettingMeta } from "./schema.js";

declare module "zod" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Merges into zod's interface.
  interface GlobalMeta extends SettingMeta {}
}

export interface ParsedSettings {
  readonly settings: Record<string, unknown>;
  /** Keys that the schema does not know, at any depth. Zod drops them without a word. */
  readonly unknown: string[];
}

function droppedKeys(given: unknown, parsed: unknown, prefix: string): string[] {
  const comparable = Array.isArray(given)
    ? Array.isArray(parsed)
    : isPlainObject(given) && isPlainObject(parsed);
  if (!comparable) return [];
  const kept = parsed as Record<string, unknown>;
  return Object.entries(given as object).flatMap(([key, value]: [string, unknown]) => {
    if (!Object.hasOwn(kept, key)) return value === undefined ? [] : [prefix + key];
    return typeof value === "object" ? droppedKeys(value, kept[key], `${prefix}${key}.`) : [];
  });
}

/** Checks settings of the current version and fills in the defaults. */
export function parseSettings(definition: CompleteDefinition, given: object): ParsedSettings {
  const result = definition.settings.safeParse(given);
  if (result.success) {
    return { settings: result.data, unknown: droppedKeys(given, result.data, "") };
  }
  const problems = result.error.issues.map(({ path, message }) =>
    path.length > 0 ? `The setting "${path.join(".")}" is not valid: ${message}.` : message,
  );
  throw new UserError(problems.join(" "));
}

/** Brings stored settings up to the widget's version. */
export function migrateSettings(
  definition: CompleteDefinition,
  stored: StoredSettings,
  version: number,
): StoredSettings {
  const current = definition.settingsVersion ?? 1;
  if (version > current) {
    throw new UserError(
      `These settings (version ${version}) are newer than ${definition.name} (version ${current}).`,
    );
  }
  let settings = structuredClone(stored);
  for (let next = version + 1; next <= current; next++) {
    const migrated = definition.migrations?.[next]?.(settings);
    if (!isPlainObject(migrated)) {
      throw new TypeError(`The migration to settings version ${next} must return an object.`);
    }
    settings = migrated;
  }
  return settings;
}
