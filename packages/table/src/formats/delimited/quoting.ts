import { kindOf } from "../layout/grid.js";
import { readPrefix, typeNamed } from "../layout/orange-header.js";
import { isUnitLabel } from "../values/units.js";
import { isGapWord, isTotalLabel } from "../values/words.js";

// Besides what the syntax demands, quotes keep the reader's guesses off text that is meant as it is.

const SPECIAL = /[",;|\p{Cc}]|^[\s\ufeff#]|\s$|^(\/\/|```|sep=)/iu;

export const needsQuotes = (text: string): boolean => SPECIAL.test(text) || isGapWord(text);

/** For a name that could pass for data, a type or the start of another format. */
export const nameNeedsQuotes = (name: string): boolean =>
  needsQuotes(name) ||
  kindOf(name) !== "text" ||
  readPrefix(name) !== undefined ||
  /^[<[{%]/.test(name);

/** For a cell near the top or the bottom that could pass for a type, a flag, a unit or a total. */
export const edgeNeedsQuotes = (text: string): boolean =>
  typeNamed(text) !== undefined ||
  text.includes("---") ||
  /\b(class|meta|ignore|kumquat=)/.test(text) ||
  isUnitLabel(text) ||
  isTotalLabel(text);

export const inQuotes = (text: string): string => `"${text.replaceAll('"', '""')}"`;
