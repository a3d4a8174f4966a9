import { UserError } from "../widget/user-error.js";
import { MOST_DEPTH, toInertData } from "./inert.js";

const WORDS = new Map<string, unknown>([
  ["None", null],
  ["True", true],
  ["False", false],
  ["inf", Infinity],
  ["-inf", -Infinity],
  ["nan", NaN],
]);
const ESCAPES: Record<string, string> = {
  n: "\n",
  r: "\r",
  t: "\t",
  a: "\x07",
  b: "\b",
  f: "\f",
  v: "\v",
  "\n": "",
};
const CLOSERS: Record<string, string> = { "[": "]", "(": ")", "{": "}" };

function unescape(text: string): string {
  const escape = /\\(?:(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})|([0-7]{1,3})|(.))/gs;
  return text.replace(escape, (whole, hex?: string, octal?: string, other: string = "") => {
    const point = hex ? parseInt(hex.slice(1), 16) : parseInt(octal ?? "", 8);
    if (point <= 0x10ffff) return String.fromCodePoint(point);
    return ESCAPES[other] ?? (/['"\\]/.test(other) ? other : whole);
  });
}

/** Reads a Python literal, as `repr` writes it. */
export function readLiteral(source: string): unknown {
  let position = 0;
  const fail = (): never => {
    throw new UserError(`it is not a Python literal at character ${position + 1}`);
  };
  function match(pattern: RegExp): string | undefined {
    pattern.lastIndex = position;
    const found = pattern.exec(source)?.[0];
    position += found?.length ?? 0;
    return found;
  }
  function accept(text: string): boolean {
    match(/\s*/y);
    if (!source.startsWith(text, position)) return false;
    position += text.length;
    return true;
  }

  function quoted(opening: string): string | Uint8Array {
    const [start, quote] = [position, opening.at(-1)];
    while (source[position] !== quote) {
      if (position >= source.length) fail();
      position += source[position] === "\\" ? 2 : 1;
    }
    const text = unescape(source.slice(start, position++));
    return opening.startsWith("b") ? new Uint8Array(Buffer.from(text, "latin1")) : text;
  }

  function container(opener: string, depth: number): unknown {
    const items: unknown[] = [];
    const entries = new Map<unknown, unknown>();
    let comma = true;
    while (!accept(CLOSERS[opener])) {
      if (!comma) fail();
      const item = value(depth + 1);
      if (opener === "{" && accept(":")) entries.set(item, value(depth + 1));
      else items.push(item);
      comma = accept(",");
    }
    if (opener === "{" && items.length === 0) return entries;
    if (entries.size > 0) fail();
    return opener === "(" && items.length === 1 && !comma ? items[0] : items;
  }

  function value(depth: number): unknown {
    if (depth > MOST_DEPTH) throw new UserError("it is nested too deeply");
    if (accept("set()")) return [];
    const opener = match(/[[({]/y);
    if (opener) return container(opener, depth);
    const opening = match(/[bu]?['"]/y);
    if (opening) {
      // Long strings are written in adjacent pieces.
      const pieces = [quoted(opening)];
      for (let next; (next = match(/\s*[bu]?['"]/y));) pieces.push(quoted(next.trim()));
      if (pieces.every((piece) => typeof piece === "string")) return pieces.join("");
      return new Uint8Array(Buffer.concat(pieces.map((p) => (typeof p === "string" ? fail() : p))));
    }
    const word = match(/[\w.+-]+/y) ?? fail();
    if (WORDS.has(word)) return WORDS.get(word);
    return Number.isNaN(Number(word)) ? fail() : Number(word);
  }

  const result = value(0);
  if (source.slice(position).trim() !== "") fail();
  return toInertData(result);
}
