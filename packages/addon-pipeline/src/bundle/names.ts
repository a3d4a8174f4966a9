import { UserError } from "@kumquat/core";

/** Why this cannot be the name of a file in a bundle, if it cannot. */
export function nameProblem(name: string): string | undefined {
  if (name === "") return "it is empty";
  if (/^(\/|[a-z]:)/i.test(name)) return "it is an absolute path";
  if (name.includes("\\")) return 'it has a backslash; separate folders with "/"';
  if (/\p{Cc}/u.test(name) || !name.isWellFormed()) return "it has a character that is not text";
  const parts = name.split("/");
  if (parts.includes("..")) return 'its ".." could lead outside the folder';
  if (parts.includes("") || parts.includes(".")) return 'part of it is empty or "."';
  return undefined;
}

/** The name in composed form, so that "é" is the same letter whichever system wrote it. */
export function checkName(name: string): string {
  const problem = nameProblem(name);
  if (!problem) return name.normalize("NFC");
  throw new UserError(`The file name ${JSON.stringify(name)} is not allowed: ${problem}.`);
}

/** The folders above a file, outermost first: `a` and `a/b` for `a/b/c`. */
export function foldersOf(name: string): string[] {
  return [...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index));
}
