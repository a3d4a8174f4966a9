import { existsSync } from "node:fs";
import { resolve, win32 } from "node:path";
import type { OrangeSource } from "../engine/jobs.js";
import { parseSettings } from "../settings/parse.js";
import type { CompleteDefinition, StoredSettings } from "../widget/definition.js";
import { storedPath } from "../workflow/rebase.js";

export interface Conversion {
  readonly settings: StoredSettings;
  readonly warnings: readonly string[];
}

/** Runs a widget's `fromOrange`. A setting that its schema refuses costs only that setting. */
export function convertSettings(definition: CompleteDefinition, source: OrangeSource): Conversion {
  const { baseDir, dataDirs } = source;
  const warnings: string[] = [];
  if (!definition.fromOrange) {
    const has = Object.keys(definition.settings.shape).length > 0;
    return {
      settings: {},
      warnings: has ? ["Orange's settings are not taken over. Check them."] : [],
    };
  }
  function locate(...given: string[]): string | undefined {
    // A path to another machine's share is not followed: looking at it would reach that machine.
    const paths = given.filter(Boolean).map((path) => path.replaceAll("\\", "/"));
    const candidates = [
      ...paths.filter((path) => !path.startsWith("//")).map((path) => resolve(baseDir, path)),
      ...[baseDir, ...dataDirs].flatMap((folder) =>
        paths.map((p) => resolve(folder, win32.basename(p))),
      ),
    ];
    const found = candidates.find((path) => existsSync(path));
    return found && storedPath(baseDir, found);
  }
  const warn = (text: string) => void warnings.push(text);
  const converted = definition.fromOrange(source.settings, { widget: source.name, warn, locate });
  const settings = JSON.parse(JSON.stringify(converted)) as Record<string, unknown>;
  const valid = Object.entries(settings).filter(([key, value]) => {
    if (definition.settings.shape[key]?.safeParse(value).success) return true;
    warn(
      `Orange's value for "${key}" (${JSON.stringify(value).slice(0, 60)}) cannot be used here.`,
    );
    return false;
  });
  const parsed = parseSettings(definition, Object.fromEntries(valid));
  return { settings: parsed.settings as StoredSettings, warnings: [...new Set(warnings)] };
}
