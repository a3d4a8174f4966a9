import type { Language } from "../language/languages.js";
import { ADDRESS, INVISIBLE, isAscii } from "./characters.js";

const invisible = new RegExp(INVISIBLE, "gv");
const address = new RegExp(ADDRESS, "gv");

/** Makes texts that look the same be the same: accents composed, invisible characters gone. */
export const canonical = (text: string): string =>
  isAscii(text) ? text : text.replace(invisible, "").normalize();

export function lowercase(text: string, language: Language): string {
  if (language === "tr") return text.toLocaleLowerCase("tr");
  // Outside Turkish, İ would become an i with a second dot, which nobody types.
  return (text.includes("İ") ? text.replaceAll("İ", "i") : text).toLowerCase();
}

/** The optional vowel signs of Hebrew and Arabic, and Arabic's stretching line. */
const POINTS = new RegExp(String.raw`[[\u0591-\u05c7\u064b-\u0652\u0670]&&\p{M}]|\u0640`, "gv");
/** Not every mark is an accent: those of Devanagari, Thai and kana are part of the spelling. */
const ACCENTS = /[\u0300-\u036f]|[\u1ab0-\u1aff]|[\u1dc0-\u1dff]/g;
const [STROKED, PLAIN] = ["łŁøØđĐħĦ", "lLoOdDhH"];
const stroked = new RegExp(`[${STROKED}]`, "g");

export const removePoints = (text: string): string => text.replace(POINTS, "");

export function removeAccents(text: string): string {
  if (isAscii(text)) return text;
  const bare = removePoints(text).normalize("NFD").replace(ACCENTS, "").normalize();
  return bare.replace(stroked, (letter) => PLAIN[STROKED.indexOf(letter)]);
}

/** Overwrites web addresses with spaces, so that the rest of the text stays where it is. */
export const blankUrls = (text: string): string =>
  text.replace(address, (url) => " ".repeat(url.length));

/** A word as it is compared with a list of words: without regard to case or kind of apostrophe. */
export const listForm = (word: string, language: Language): string =>
  lowercase(word, language).replaceAll("’", "'");
