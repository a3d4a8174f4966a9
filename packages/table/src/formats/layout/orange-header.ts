import { describeVariable, parseDescription } from "../../arrow/description.js";
import { categoryColor } from "../../domain/colors.js";
import type { Role, Variable, VariableType } from "../../domain/variable.js";
import type { Declared } from "../columns/raw.js";
import type { Row } from "./grid.js";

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

/** Reads the second and third rows as types and flags, if that is what they are. */
export function readTypeRows(
  names: Row,
  types: Row | undefined,
  flags: Row | undefined,
  isTab: boolean,
): Heading[] | undefined {
  if (!types || !flags) return undefined;
  const words = flags.cells.map((cell) => split(cell));
  const isType = (cell: string) => !cell || typeNamed(cell) || cell.includes(" ");
  if (!types.cells.every(isType) || !words.flat().every((word) => FLAG.test(word)))
    return undefined;
  // Rows of data could pass those tests, so more is asked of a file that is not named .tab.
  const hasRole = words.flat().some((word) => /^(class|meta|ignore|kumquat=.*)$/.test(word));
  const hasType = types.cells.some(
    (cell, i) => typeNamed(cell) && (isTab || !types.marked[i] || names.marked[i]),
  );
  const hasNoFlags = words.flat().length === 0;
  const isSpelledOut = types.cells.some((cell) => /^(continuous|discrete|string)$/.test(cell));
  const isFullWidth = flags.cells.length >= names.cells.length;
  const isSure = isTab
    ? hasType || hasRole || (hasNoFlags && isFullWidth)
    : (hasType && (hasRole || isSpelledOut || (hasNoFlags && isFullWidth))) ||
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
