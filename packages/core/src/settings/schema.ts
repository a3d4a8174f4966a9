import { isPlainObject, type Json } from "../signals/json.js";

/** What `.meta()` can say about a setting, besides its `title` and `description`. */
export interface SettingMeta {
  /** Changing it reruns nothing, so `run` must not depend on it. */
  viewOnly?: boolean;
  /**
   * Marks what belongs to one workflow, and is never carried over to a new node. A `path` is also
   * kept pointing at its file when the workflow moves. Use `data` for whatever fits no other kind.
   */
  kind?: "path" | "column" | "code" | "selection" | "data";
  /** For a column: the input that it is chosen from. The default is the first. */
  input?: string;
  /** For a column: the variable types on offer. */
  types?: readonly ("numeric" | "categorical" | "time" | "text")[];
  /** For a path: what the file picker asks for. The default is `open`. */
  picker?: "open" | "save" | "folder";
  /** For a path: the extensions on offer, such as `.csv`. */
  extensions?: readonly string[];
  /** For an enum: the words for each value. */
  labels?: Readonly<Record<string, string>>;
  /** Another control than the type's usual one; `none` leaves the setting out of the form. */
  control?: "slider" | "radio" | "textarea" | "none";
  /** The step of a number's control. */
  step?: number;
  /** The heading that the form puts it under. */
  section?: string;
  /** The form shows it only while each of these settings has one of the listed values. */
  when?: Readonly<Record<string, readonly (string | number | boolean | null)[]>>;
}

/** The JSON Schema of a setting, with its {@link SettingMeta}. */
export interface SettingSchema extends SettingMeta {
  readonly type?: string | readonly string[];
  readonly title?: string;
  readonly description?: string;
  readonly default?: Json;
  readonly enum?: readonly Json[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
  readonly properties?: Readonly<Record<string, SettingSchema>>;
  readonly additionalProperties?: SettingSchema | boolean;
  readonly items?: SettingSchema;
  readonly anyOf?: readonly SettingSchema[];
  readonly oneOf?: readonly SettingSchema[];
}

const variantsOf = (schema: SettingSchema) => schema.anyOf ?? schema.oneOf ?? [];

/** The JSON types that a setting allows. */
export function typesOf(schema: SettingSchema): string[] {
  return [schema.type ?? [], ...variantsOf(schema).map(typesOf)].flat();
}

/** Is this setting an option, which suits any workflow, with no file, column or the like inside? */
export function isOption(schema: SettingSchema): boolean {
  const inner = [
    ...variantsOf(schema),
    ...Object.values(schema.properties ?? {}),
    schema.items,
    schema.additionalProperties,
  ];
  return !schema.kind && inner.every((part) => typeof part !== "object" || isOption(part));
}

/** A copy of `value` in which every path setting, at any depth, has gone through `change`. */
export function mapPaths<T>(schema: SettingSchema, value: T, change: (path: string) => string): T {
  function visit(schemas: readonly SettingSchema[], item: unknown): unknown {
    const all = schemas.flatMap((each) => [each, ...variantsOf(each)]);
    const paths = all.filter((each) => each.kind === "path");
    if (typeof item === "string") {
      const isUrl = /^[a-z][a-z\d+.-]+:/i.test(item);
      return paths.length > 0 && item !== "" && !isUrl ? change(item) : item;
    }
    if (Array.isArray(item)) {
      const inner = [...paths, ...all.flatMap((each) => each.items ?? [])];
      return item.map((entry) => visit(inner, entry));
    }
    if (!isPlainObject(item)) return item;
    const inner = (key: string) => all.flatMap((each) => each.properties?.[key] ?? []);
    return Object.fromEntries(Object.entries(item).map(([key, v]) => [key, visit(inner(key), v)]));
  }
  return visit([schema], value) as T;
}

/** An id in words: `maxDepth` becomes "Max depth". */
export function inWords(id: string): string {
  const words = id.replace(/([a-z\d])([A-Z])/g, "$1 $2").replace(/[-_]+/g, " ");
  return words.charAt(0).toUpperCase() + words.slice(1).toLowerCase();
}
