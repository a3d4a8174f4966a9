import { UserError } from "@kumquat/core";

const WORD = String.raw`\p{L}\p{M}\p{N}_`;
const [IS_WORD, AFTER_WORD] = [`[${WORD}]`, `(?<=[${WORD}])`];
const NOT_AFTER_WORD = `(?<![${WORD}])`;

const IN_SET: Record<string, string> = { w: WORD, d: "\\p{Nd}", D: "\\P{Nd}" };
const OUTSIDE: Record<string, string> = {
  ...IN_SET,
  w: IS_WORD,
  W: `[^${WORD}]`,
  b: `(?:${AFTER_WORD}(?!${IS_WORD})|${NOT_AFTER_WORD}(?=${IS_WORD}))`,
  B: `(?:${AFTER_WORD}(?=${IS_WORD})|${NOT_AFTER_WORD}(?!${IS_WORD}))`,
  A: "(?<![^])",
  Z: "(?![^])",
};

/** With the `u` flag, JavaScript refuses needless escapes such as `\'`, which people do write. */
function escaped(character: string, known: Record<string, string>): string {
  if (/[a-z\d]/i.test(character)) return known[character] ?? `\\${character}`;
  return `\\u{${character.codePointAt(0)?.toString(16)}}`;
}

function characterSet(negated: boolean, body: string): string {
  let hasNonWord = false;
  const rest = body.replace(/\\(.)|\^/gsu, (_match, character = "^") => {
    hasNonWord ||= character === "W";
    return character === "W" ? "" : escaped(character, IN_SET);
  });
  if (!hasNonWord) return `[${negated ? "^" : ""}${rest}]`;
  return negated ? `(?:(?![${rest}])${IS_WORD})` : `(?:${OUTSIDE.W}|(?=${IS_WORD})[${rest}])`;
}

/**
 * A user's regular expression, in which `\w`, `\b` and `\d` know every script. JavaScript's own
 * stop at ASCII, and would cut "café" to "caf".
 */
export function compilePattern(pattern: string, flags = ""): RegExp {
  const [prefix = "", inline = ""] = /^\(\?([imsu]+)\)/.exec(pattern) ?? [];
  const source = pattern
    .slice(prefix.length)
    .replace(/\\(.)|\[(\^?)((?:\\.|[^\\\]])*)\]|\(\?P</gsu, (_match, character, not, body) => {
      if (character !== undefined) return escaped(character, OUTSIDE);
      return body === undefined ? "(?<" : characterSet(not === "^", body);
    });
  try {
    return new RegExp(source, [...new Set(`u${flags}${inline}`)].join(""));
  } catch (error) {
    const cause = (error as Error).message.split(": ").at(-1)?.toLowerCase();
    throw new UserError(
      `The pattern "${pattern}" is not a valid regular expression: ${cause}. ` +
        `To match a sign such as ( or * itself, put a backslash before it.`,
    );
  }
}

/** The source of a compiled pattern, changed so that it matches no mere part of a word. */
export const asWholeWords = (source: string): string =>
  `${NOT_AFTER_WORD}(?:${source})(?!${IS_WORD})`;
