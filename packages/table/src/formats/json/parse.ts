import { UserError } from "@kumquat/core";
import { createScanner } from "jsonc-parser";
import { quoted } from "../notes.js";

/** Objects are maps, which keep the order of keys such as "2024". A long whole number stays digits. */
export type Value = null | boolean | number | bigint | string | Value[] | Map<string, Value>;

const DEEPEST = 100;
const NOT_FINITE = new Map([
  ["NaN", null],
  ["Infinity", Infinity],
]);

// The scanner's kinds of token. Its own enum cannot be imported at run time.
const Token = {
  openObject: 1,
  closeObject: 2,
  openArray: 3,
  closeArray: 4,
  comma: 5,
  colon: 6,
  null: 7,
  true: 8,
  false: 9,
  string: 10,
  number: 11,
  end: 17,
};

/**
 * Reads JSON a value at a time. `JSON.parse` would round long ids, reorder keys and name no line.
 * Comments, trailing commas and Python's NaN are accepted.
 */
export class JsonReader {
  /** The first key that an object had twice. */
  repeatedKey: { key: string; line: number } | undefined;
  private readonly scanner;
  private token = 0;

  constructor(text: string) {
    this.scanner = createScanner(text, true);
    this.advance();
  }

  get line(): number {
    return this.scanner.getTokenStartLine() + 1;
  }

  get offset(): number {
    return this.scanner.getTokenOffset();
  }

  get isAtEnd(): boolean {
    return this.token === Token.end;
  }

  get isAtArray(): boolean {
    return this.token === Token.openArray;
  }

  /** Yields once for each item of the array or object that opens here, for the caller to read it. */
  *items(): Generator<void> {
    const close = this.token + 1;
    this.advance();
    while (this.token !== close) {
      yield;
      if (this.token !== close) this.expect(Token.comma, "a comma");
    }
    this.advance();
  }

  value(depth = 0): Value {
    if (depth > DEEPEST)
      throw new UserError(`Line ${this.line} is nested more than ${DEEPEST} levels deep.`);
    if (this.isAtArray) return Array.from(this.items(), () => this.value(depth + 1));
    if (this.token === Token.openObject) return this.object(depth);
    const value = this.literal();
    this.advance();
    return value;
  }

  private object(depth: number): Map<string, Value> {
    const object = new Map<string, Value>();
    for (const items = this.items(); !items.next().done;) {
      const key = this.scanner.getTokenValue();
      if (object.has(key)) this.repeatedKey ??= { key, line: this.line };
      this.expect(Token.string, "a key in double quotes");
      this.expect(Token.colon, "a colon");
      object.set(key, this.value(depth + 1));
    }
    return object;
  }

  private literal(): Value {
    const text = this.scanner.getTokenValue();
    if (this.token === Token.string) return text;
    if (this.token === Token.null) return null;
    if (this.token === Token.true || this.token === Token.false) return this.token === Token.true;
    if (this.token === Token.number) {
      const number = Number(text);
      return Math.abs(number) > Number.MAX_SAFE_INTEGER && /^-?\d{1,400}$/.test(text)
        ? BigInt(text)
        : number;
    }
    if (text === "-") {
      this.advance();
      if (this.scanner.getTokenValue() === "Infinity") return -Infinity;
    } else if (NOT_FINITE.has(text)) {
      return NOT_FINITE.get(text) ?? null;
    }
    throw this.unexpected("a value");
  }

  private advance(): void {
    this.token = this.scanner.scan();
    if (this.scanner.getTokenError() === 0) return;
    throw new UserError(
      `Line ${this.line} is not valid JSON: a text or a number is unclosed or badly written.`,
    );
  }

  private expect(token: number, what: string): void {
    if (this.token !== token) throw this.unexpected(what);
    this.advance();
  }

  private unexpected(what: string): UserError {
    if (this.isAtEnd)
      return new UserError(
        `It ends on line ${this.line} in the middle of a value, so it was cut short.`,
      );
    const found = this.scanner.getTokenValue() || " {}[],:"[this.token];
    return new UserError(
      `Line ${this.line} is not valid JSON: it has ${quoted(found ?? "")} where ${what} belongs.`,
    );
  }
}

export function stringify(value: Value): string {
  if (Array.isArray(value)) return `[${value.map(stringify).join(",")}]`;
  if (value instanceof Map)
    return `{${[...value].map(([key, item]) => `${JSON.stringify(key)}:${stringify(item)}`).join(",")}}`;
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}
