import { z } from "@kumquat/core";
import { isOption } from "@kumquat/core/internal";
import type { Change, Scheme } from "@kumquat/core/scheme";
import type { Preferences } from "../../protocol/events.js";
import type { Notify } from "./files.js";
import { JsonStore } from "./json-store.js";

const MOST_RECENT = 10;

// Loose, so that what a later release adds survives a visit by this one.
const schema = z.looseObject({
  theme: z.enum(["system", "light", "dark"]).default("system"),
  tips: z.array(z.string()).default([]),
  recent: z.array(z.string()).default([]),
  options: z
    .record(z.string(), z.object({ version: z.int(), values: z.record(z.string(), z.unknown()) }))
    .default({}),
}) as z.ZodType<Preferences>;

export class PreferenceStore {
  private readonly store: JsonStore<Preferences>;

  constructor(
    notify: Notify,
    private readonly onChange: (preferences: Preferences) => void,
  ) {
    this.store = new JsonStore("preferences.json", "your preferences", schema, notify);
  }

  get value(): Preferences {
    return this.store.value;
  }

  update(change: (old: Preferences) => Partial<Preferences>): void {
    this.store.update((old) => ({ ...old, ...change(old) }));
    this.onChange(this.value);
  }

  addRecent(path: string): void {
    this.update(({ recent }) => ({
      recent: [...new Set([path, ...recent])].slice(0, MOST_RECENT),
    }));
  }

  /** Notes the options among the settings that the user has just changed. */
  rememberOptions(scheme: Scheme, change: Change): void {
    if (change.type !== "setSettings" || !scheme.hasNode(change.id)) return;
    const widget = scheme.widgetOf(change.id);
    const known = widget?.settings.properties ?? {};
    const { values: given, unset = [] } = change;
    const chosen = Object.entries(given).filter(
      ([key]) => Object.hasOwn(known, key) && isOption(known[key]),
    );
    if (!widget || chosen.length + unset.length === 0) return;
    const { qualifiedName: name, settingsVersion: version } = widget;
    this.update(({ options }) => {
      const before = options[name]?.version === version ? Object.entries(options[name].values) : [];
      const values = Object.fromEntries(
        [...before, ...chosen].filter(([key]) => !unset.includes(key)),
      );
      return { options: { ...options, [name]: { version, values } } };
    });
  }
}
