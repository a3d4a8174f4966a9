import { defineImplementation, loadImplementations, UserError } from "@kumquat/core";
import type { Implementation } from "@kumquat/core";
import type { Table } from "../table/table.js";
import { BUILT_IN } from "./built-in.js";
import type { DataFile, ReadOptions, ReadResult, WriteOptions } from "./options.js";

/** What a format's `read` gives. `readTable` then applies the overrides of columns. */
export type FormatResult = Pick<ReadResult, "table"> &
  Partial<Pick<ReadResult, "notes" | "guesses" | "sheets">>;

/** A file's content, whole or in chunks. */
export type Content =
  string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** A kind of data file. Gzip, limits of size and atomic writing are handled for it. */
export interface Format extends Implementation {
  readonly kind: "format";
  readonly name: string;
  /** In lower case and with the dot, as in `.arff`. */
  readonly extensions: readonly string[];
  /** Throws a `UserError` for bad input. */
  read?(file: DataFile, options: ReadOptions): FormatResult | Promise<FormatResult>;
  write?(table: Table, options: WriteOptions): Content | Promise<Content>;
}

/** Adds a file format to File, Save Data and the command. Export it from the add-on's module. */
export function defineFormat(definition: Omit<Format, "kind">): Format {
  const { id, extensions } = definition;
  if (!/^\S+\/\S+$/.test(id)) {
    throw new TypeError(`The format id "${id}" needs a namespace: "addon/name".`);
  }
  if (extensions.length === 0 || !extensions.every((end) => /^\.[^\sA-Z]+$/.test(end))) {
    throw new TypeError(`The format "${id}" needs extensions in lower case, such as ".arff".`);
  }
  if (!definition.read && !definition.write) {
    throw new TypeError(`The format "${id}" needs a "read" or a "write" function.`);
  }
  return defineImplementation({ ...definition, kind: "format" });
}

/** The built-in formats, then those of the installed add-ons. */
export async function listFormats(): Promise<Format[]> {
  return [...Object.values(BUILT_IN), ...(await loadImplementations<Format>("format"))];
}

/** Add-ons are imported only if no built-in format will do. */
async function findFormat(test: (format: Format) => unknown): Promise<Format | undefined> {
  return Object.values(BUILT_IN).find(test) ?? (await listFormats()).find(test);
}

export type Ability = "read" | "write";

export function formatOfFile(name: string, ability: Ability): Promise<Format | undefined> {
  const lower = name.toLowerCase();
  return findFormat(
    (format) => format[ability] && format.extensions.some((e) => lower.endsWith(e)),
  );
}

export async function unknownFormat(problem: string, ability: Ability): Promise<UserError> {
  const able = (await listFormats()).filter((format) => format[ability]);
  const choices = able.map(({ extensions }) => extensions[0]).join(", ");
  return new UserError(`${problem} Use one of ${choices}.`);
}

export async function formatNamed(name: string, ability: Ability): Promise<Format> {
  const found =
    (await findFormat((format) => format[ability] && format.id === name)) ??
    (await formatOfFile(`.${name}`, ability));
  if (found) return found;
  throw await unknownFormat(`There is no format "${name}" to ${ability}.`, ability);
}
