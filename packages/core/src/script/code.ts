import { isPlainObject } from "../signals/json.js";

const WIDTH = 100;
const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
/** Characters that end a line in code, or hide or reorder text in an editor. */
const UNSEEN = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const RESERVED = new Set(
  (
    "arguments await break case catch class console const continue debugger default delete do " +
    "else enum eval export extends false finally for function here if implements import in " +
    "instanceof interface let new null package private process protected public return static " +
    "super switch this throw true try typeof undefined var void while with yield"
  ).split(" "),
);

/** Source text, as opposed to a string that is to be quoted. */
export class Code {
  constructor(readonly text: string) {}
}

const escapeUnseen = (text: string, kept = "") =>
  text.replace(UNSEEN, (c) =>
    kept.includes(c) ? c : `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

export function propertyName(key: string): string {
  if (key === "__proto__") return `["__proto__"]`;
  return IDENTIFIER.test(key) ? key : literal(key);
}

/** Puts items between brackets: on one line if they fit, and else one to a line. */
export function bracketed(open: string, items: string[], close: string, indent: string, used = 0) {
  const space = open === "{" && items.length > 0 ? " " : "";
  const line = open + space + items.join(", ") + space + close;
  if (!line.includes("\n") && indent.length + used + line.length <= WIDTH) return line;
  return `${open}\n${items.map((item) => `${indent}  ${item},\n`).join("")}${indent}${close}`;
}

/** JSON data as a person would write it in code. */
export function literal(value: unknown, indent = "", used = 0): string {
  if (value instanceof Code) return value.text;
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    return bracketed(
      "[",
      value.map((item) => literal(item, inner)),
      "]",
      indent,
      used,
    );
  }
  if (isPlainObject(value)) {
    const entries = Object.entries(value).map(([key, item]) => {
      const [name, text] = [propertyName(key), literal(item, inner, key.length + 3)];
      return item instanceof Code && name === text ? name : `${name}: ${text}`;
    });
    return bracketed("{", entries, "}", indent, used);
  }
  if (typeof value === "string" && value.trim().includes("\n")) {
    return `\`${escapeUnseen(value.replace(/\\|`|\$\{/g, "\\$&"), "\n\t")}\``;
  }
  return escapeUnseen(JSON.stringify(value) ?? "undefined");
}

/** Any text as line comments, wrapped. */
export function comment(text: string): string[] {
  const lines = text.trim().split(/\r\n|[\r\n\u2028\u2029]/);
  return lines
    .flatMap((line) => line.replace(UNSEEN, " ").match(/\S.{0,95}(?=\s|$)|\S+/g) ?? [""])
    .map((line) => `// ${line.replace(/^[@#]/, "\\$&")}`.trimEnd());
}

export function camelCase(text: string): string {
  const words =
    text
      .normalize("NFC")
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
      .match(/[\p{L}\p{Nd}]+/gu) ?? [];
  const joined = words.map(
    (w, i) => (i ? w[0].toUpperCase() : w[0].toLowerCase()) + w.slice(1).toLowerCase(),
  );
  return joined.join("").slice(0, 40);
}

/** Hands out variable names, each once. */
export class Names {
  private readonly taken = new Set(RESERVED);

  /** The first candidate that is free and valid, or else the last with a number. */
  claim(...candidates: string[]): string {
    const valid = candidates.filter((name) => IDENTIFIER.test(name));
    const base = valid.at(-1) ?? "value";
    let name = valid.find((each) => !this.taken.has(each)) ?? base;
    for (let count = 2; this.taken.has(name); count++) name = base + count;
    this.taken.add(name);
    return name;
  }
}
