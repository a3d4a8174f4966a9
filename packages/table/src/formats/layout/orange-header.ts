import { UserError } from "@kumquat/core";
import { describeVariable, parseDescription } from "../../arrow/description.js";
import { categoryColor } from "../../domain/colors.js";
import type { Role, Variable, VariableType } from "../../domain/variable.js";
import type { Declared } from "../columns/raw.js";
import { quoted } from "../notes.js";
import { filled, type Row } from "./grid.js";

/** What Orange's header says of a column. */
export type Heading = Declared & { readonly ignore?: boolean; readonly isWeight?: boolean };

const TYPE_WORDS: Record<VariableType, string[]> = {
  numeric: ["continuous", "c", "numeric", "n"],
  categorical: ["discrete", "d", "categorical"],
  time: ["time", "t"],
  text: ["string", "s", "text"],
};

const FLAG = /^(class|meta|ignore|weight|[cmiw]|[^=]+=.*)$/s;
/** The attribute that holds what Orange's header has no way to say. */
const OWN = "kumquat";

export const typeNamed = (word: string): VariableType | undefined =>
  (Object.keys(TYPE_WORDS) as VariableType[]).find((type) => TYPE_WORDS[type].includes(word));

const split = (cell = "") =>
  cell
    .split(/(?<!\\) /)
    .filter(Boolean)
    .map((part) => part.replaceAll("\\ ", " "));
const join = (parts: readonly string[]) =>
  parts.map((part) => part.replaceAll(" ", "\\ ")).join(" ");

function fromFlags(flags: readonly string[]): Heading {
  const has = (word: string) => flags.includes(word) || flags.includes(word[0]);
  const role: Role | undefined =
    has("meta") || has("weight") ? "meta" : has("class") ? "target" : undefined;
  const pairs = flags.flatMap((flag) => (flag.includes("=") ? [flag.split(/=(.*)/s, 2)] : []));
  const others = pairs.filter(([key]) => key !== OWN);
  const own = pairs.find(([key]) => key === OWN)?.[1];
  return {
    role,
    ignore: has("ignore"),
    isWeight: has("weight"),
    attributes: others.length > 0 ? Object.fromEntries(others) : undefined,
    ...(own && parseDescription(Buffer.from(own, "base64url").toString())),
  };
}

const isType = (cell: string) => !cell || typeNamed(cell) || cell.includes(" ");
const isFlags = (cell: string) => split(cell).every((word) => FLAG.test(word));
const isSpelledOut = (cell: string) => /^(continuous|discrete|string)$/.test(cell);

/** The rows below the names, without the empty lines that an editor left among the header's. */
export function withoutStrayLines(names: Row, below: readonly Row[]): readonly Row[] {
  const isStray = (row: Row) => filled(row) === 0 && row.cells.length < names.cells.length;
  const [types, flags] = below.filter((row) => !isStray(row));
  if (!types?.cells.some(typeNamed)) return below;
  const hasFlags =
    flags?.cells.every(isFlags) &&
    (filled(flags) === 0 || flags.cells.some((cell) => /^(class|meta|ignore)\b/.test(cell)));
  const last = hasFlags ? flags : types;
  return below.filter((row) => row.line > last.line || !isStray(row));
}

/** Read as data, a header with one slip in it would turn every column into text. */
export function refuseMistyped(types: Row | undefined, flags: Row | undefined): void {
  if (!types?.cells.some(isSpelledOut) || 2 * types.cells.filter(isType).length <= filled(types))
    return;
  const [type, flag] = [
    types.cells.find((cell) => !isType(cell)),
    flags?.cells.find((cell) => !isFlags(cell)),
  ];
  const cure = "Mend it, or read the file as TSV.";
  if (type) {
    throw new UserError(
      `Line ${types.line} gives types, but ${quoted(type)} is not continuous, discrete, time, string or a list of categories. ${cure}`,
    );
  }
  if (flag) {
    throw new UserError(
      `Line ${flags?.line} follows the types, so it gives roles, but ${quoted(flag)} is not class, meta, ignore or empty. ${cure}`,
    );
  }
}

/** Reads the second and third rows as types and flags, if that is what they are. */
export function readTypeRows(
  names: Row,
  types: Row | undefined,
  flags: Row | undefined,
  isTab: boolean,
): Heading[] | undefined {
  if (!types || !flags) return undefined;
  const words = flags.cells.map((cell) => split(cell));
  if (!types.cells.every(isType) || !flags.cells.every(isFlags)) return undefined;
  // Rows of data could pass those tests, so more is asked of a file that is not named .tab.
  const hasRole = words.flat().some((word) => /^(class|meta|ignore|kumquat=.*)$/.test(word));
  const hasType = types.cells.some(
    (cell, i) => typeNamed(cell) && (isTab || !types.marked[i] || names.marked[i]),
  );
  const hasNoFlags = words.flat().length === 0;

  const isFullWidth = flags.cells.length >= names.cells.length;
  const isSure = isTab
    ? hasType || hasRole || (hasNoFlags && isFullWidth)
    : (hasType && (hasRole || types.cells.some(isSpelledOut) || (hasNoFlags && isFullWidth))) ||
      (hasRole && !flags.marked.includes(true));
  if (!isSure) return undefined;
  return names.cells.map((_, column) => {
    const cell = types.cells[column] ?? "";
    const values = cell.includes(" ") ? [...new Set(split(cell))] : undefined;
    return {
      type: values ? "categorical" : typeNamed(cell),
      values,
      ...fromFlags(words[column] ?? []),
    };
  });
}

/** Reads a name with a prefix such as `cD#`: a role in lower case and a type in upper case. */
export function readPrefix(cell: string): { name: string; heading: Heading } | undefined {
  const match = /^([cimw][CNDST]?|[CNDST][cimw]?)#(?=\S)(.*)$/s.exec(cell);
  if (!match) return undefined;
  const [, letters, name] = match;
  const type = typeNamed(letters.replace(/[a-z]/, "").toLowerCase());
  return { name, heading: { type, ...fromFlags([letters.replace(/[A-Z]/, "")]) } };
}

/** The cells of the second and third rows for a variable. With `inFull`, they cannot pass for data. */
export function typeCells(variable: Variable, inFull: boolean): [type: string, flags: string] {
  const { type, role, values, colors, attributes = {} } = variable;
  const isPlain = (text: string) =>
    /^\S(.*\S)?$/.test(text) && !/[\\\p{Cc}]|[^\S ]| {2}/u.test(text);
  const canList = values.length > 1 && values.every(isPlain);
  const pairs = Object.entries(attributes);
  const plainPairs = pairs.filter(
    ([key, value]) => /^\w+$/.test(key) && key !== OWN && /^[a-z_]/i.test(value) && isPlain(value),
  );
  const flags = [
    { feature: "", target: "class", meta: "meta" }[role],
    ...plainPairs.map((pair) => pair.join("=")),
  ];
  const isComplete =
    (canList || values.length === 0) &&
    plainPairs.length === pairs.length &&
    !(type === "text" && role === "feature") &&
    colors.every((color, index) => color === categoryColor(index));
  if (!isComplete || inFull)
    flags.push(`${OWN}=${Buffer.from(describeVariable(variable)).toString("base64url")}`);
  return [canList ? join(values) : TYPE_WORDS[type][0], join(flags.filter(Boolean))];
}
