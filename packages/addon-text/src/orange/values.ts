import type { OrangeContext, OrangeSettings } from "@kumquat/core";
import { LANGUAGES, languageName, type Language } from "../language/languages.js";

/* Orange's settings come from other people's files, so no value's type is taken on trust. */

export const asRecord = (value: unknown): OrangeSettings =>
  typeof value === "object" && value !== null ? (value as OrangeSettings) : {};

export const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

export const asText = (value: unknown, otherwise = ""): string =>
  typeof value === "string" ? value : otherwise;

export const asNumber = (value: unknown, otherwise: number): number =>
  typeof value === "number" && Number.isFinite(value) ? value : otherwise;

/** Row numbers or indices into a list. */
export const asPlaces = (value: unknown): number[] =>
  asList(value).filter((place): place is number => Number.isInteger(place) && Number(place) >= 0);

/** A setting that Orange keeps for each data set, from the one last used. It may have a type tag. */
export function contextValue(settings: OrangeSettings, key: string): unknown {
  const value =
    asRecord(asRecord(asList(settings.context_settings)[0]).values)[key] ?? settings[key];
  // A list of two indices is no tagged value: a tag is negative, or follows a column's name.
  const [first, tag] = asList(value);
  const tagged =
    asList(value).length === 2 && typeof tag === "number" && (tag < 0 || typeof first === "string");
  return tagged ? first : value;
}

/** A column was stored as a name, a name with a type, or a whole pickled variable. */
export function columnName(value: unknown): string {
  if (Array.isArray(value)) return asText(value[0]);
  const { name, _name, $args } = asRecord(value);
  return asText(value) || asText(name ?? _name ?? asList($args)[2]);
}

export const columnNames = (value: unknown): string[] =>
  asList(value).flatMap((each) => columnName(each) || []);

/** Where a file is now, or else where it was, so that the node can say what is missing. */
export function filePath(value: unknown, ctx: OrangeContext): string {
  const { relpath, abspath } = asRecord(value);
  const paths = [value, relpath, abspath].flatMap((path) => asText(path) || []);
  if (paths.length === 0 || paths[0] === "(none)") return "";
  return ctx.locate(...paths) ?? paths[paths.length - 1];
}

const ALIASES: Record<string, Language> = { slovene: "sl", nb: "no" };

/** Older files name a language in English, newer ones by its code. */
export function languageOf(value: unknown, ctx: OrangeContext): Language | undefined {
  const name = asText(value).toLowerCase();
  if (name === "" || name === "(none)") return undefined;
  const known = LANGUAGES.find(
    (code) => code === name || languageName(code).toLowerCase() === name,
  );
  if (known || Object.hasOwn(ALIASES, name)) return known ?? ALIASES[name];
  ctx.warn(`There are no stop words and no stemmer for the language "${String(value)}".`);
  return undefined;
}
