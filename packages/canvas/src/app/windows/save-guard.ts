import type { WidgetDescription } from "@kumquat/core/scheme";
import type { ViewServices } from "@kumquat/ui/internal";

type SettingSchema = WidgetDescription["settings"];
type Guarded = Pick<ViewServices, "setSettings" | "act" | "pickPath">;

interface Surroundings {
  /** The node's settings as they are now, and their schema. */
  current(): { schema?: SettingSchema; settings: Readonly<Record<string, unknown>> };
  /** Is nothing there, or may it be replaced? Never rejects. */
  mayWrite(path: string): Promise<boolean>;
}

/** The paths with the save picker in a value, at any depth. */
function savePaths(schema: SettingSchema | boolean | undefined, value: unknown): string[] {
  if (typeof schema !== "object" || !value) return [];
  if (typeof value === "string" && schema.picker === "save") return [value];
  const found = (schema.anyOf ?? schema.oneOf ?? []).flatMap((each) => savePaths(each, value));
  const { items, properties, additionalProperties } = schema;
  if (typeof value !== "object" || !(items ?? properties ?? additionalProperties)) return found;
  return found.concat(
    Object.entries(value).flatMap(([key, part]) =>
      savePaths(items ?? properties?.[key] ?? additionalProperties, part),
    ),
  );
}

/**
 * Holds back a change that points a setting at a new file to write, until that is allowed. What the
 * view does meanwhile was meant for the new path, so it waits too, and is dropped on a refusal.
 */
export function guardSaving(services: Guarded, { current, mayWrite }: Surroundings): Guarded {
  /** The picker has asked about this one already. */
  let picked: string | undefined;
  let waiting: (() => void)[] | undefined;

  async function applyIfAllowed(paths: Iterable<string>, apply: () => void): Promise<void> {
    const steps = (waiting = [apply]);
    let allowed = true;
    for (const path of paths) allowed &&= await mayWrite(path);
    waiting = undefined;
    if (allowed) for (const step of steps) step();
  }

  function setSettings(change: Readonly<Record<string, unknown>>): void {
    if (waiting) return void waiting.push(() => setSettings(change));
    const { schema, settings } = current();
    const paths = new Set(savePaths(schema, change));
    if (picked !== undefined && paths.delete(picked)) picked = undefined;
    if (paths.size > 0) for (const path of savePaths(schema, settings)) paths.delete(path);
    if (paths.size === 0) services.setSettings(change);
    else void applyIfAllowed(paths, () => services.setSettings(change));
  }

  function act(action: string): void {
    if (waiting) waiting.push(() => act(action));
    else services.act(action);
  }

  async function pickPath(options: Parameters<Guarded["pickPath"]>[0]) {
    const path = await services.pickPath(options);
    picked = options.picker === "save" ? path : undefined;
    return path;
  }

  return { setSettings, act, pickPath };
}
