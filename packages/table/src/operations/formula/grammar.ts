import jsep from "jsep";
import { FormulaError } from "./error.js";

/** A node of jsep's tree, with the place where it starts. */
export type Parsed = jsep.CoreExpression | Group;

interface Group extends jsep.Expression {
  readonly type: "Group";
  readonly items: jsep.Expression[];
}

/** The binary operators, from the loosest to the tightest. */
const LEVELS = [
  ["if", "else"],
  ["or", "OR", "||"],
  ["and", "AND", "&&"],
  ["==", "=", "!=", "<>", "<", "<=", ">", ">=", "in", "not in"],
  ["+", "-"],
  ["*", "/", "//", "%"],
  ["**", "^"],
];

export const PRECEDENCE: Readonly<Record<string, number>> = Object.fromEntries(
  LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, level + 1])),
);

const GRAMMAR = {
  binary_ops: PRECEDENCE,
  max_binop_len: 6,
  right_associative: new Set(["**", "^"]),
  unary_ops: { "-": 1, "+": 1, "!": 1, not: 1, NOT: 1 },
  max_unop_len: 3,
  literals: {},
  this_str: "",
};

const { Jsep } = jsep as unknown as { Jsep: new (text: string) => Methods };

/** jsep's types declare these as fields, which a subclass could not extend. */
interface Methods extends Pick<jsep.HookScope, "index" | "expr" | "char" | "throwError"> {
  gobbleSpaces(): void;
  gobbleExpression(): jsep.PossibleExpression;
  gobbleToken(): jsep.PossibleExpression;
  gobbleTokenProperty(node: jsep.Expression): jsep.Expression;
  gobbleArguments(closing: number): jsep.Expression[];
  gobbleGroup(): jsep.Expression;
}

/** Adds places and `quoted names`, keeps parentheses in the tree, and insists on commas. */
class Parser extends Jsep {
  override gobbleToken(): jsep.PossibleExpression {
    this.gobbleSpaces();
    const start = this.index;
    const node =
      this.char === "`" ? this.gobbleTokenProperty(this.gobbleQuoted()) : super.gobbleToken();
    return node && Object.assign(node, { start });
  }

  override gobbleArguments(closing: number): jsep.Expression[] {
    const end = String.fromCharCode(closing);
    const items: jsep.Expression[] = [];
    for (this.gobbleSpaces(); this.char !== end; this.gobbleSpaces()) {
      items.push(this.gobbleExpression() || this.expected(`a value or "${end}"`));
      if (this.char === ",") this.index++;
      else if (this.char !== end) this.expected(`an operator, a comma or "${end}"`);
    }
    this.index++;
    return items;
  }

  override gobbleGroup(): jsep.Expression {
    this.index++;
    return { type: "Group", items: this.gobbleArguments(")".charCodeAt(0)) };
  }

  gobbleQuoted(): jsep.Expression {
    const quoted = /^`((?:[^`]|``)*)`/.exec(this.expr.slice(this.index));
    if (!quoted) return this.throwError("This name has no closing backtick");
    this.index += quoted[0].length;
    return { type: "Identifier", name: quoted[1].replaceAll("``", "`"), quoted: true };
  }

  expected(what: string): never {
    const [found] = /^(\w+|.)/su.exec(this.expr.slice(this.index)) ?? [];
    return this.throwError(
      `Expected ${what}, but ${found ? `found "${found}"` : "the formula ends"}`,
    );
  }
}

export function parseWithJsep(text: string): Parsed {
  // jsep keeps its grammar on the class, which other code in this thread may use too.
  const usual = Object.fromEntries(
    Object.keys(GRAMMAR).map((key) => [key, Reflect.get(Jsep, key)]),
  );
  Object.assign(Jsep, GRAMMAR);
  try {
    const parser = new Parser(text);
    const node = parser.gobbleExpression() || parser.expected("a value");
    if (parser.index < text.length) parser.expected("an operator");
    return node as Parsed;
  } catch (error) {
    const { description, index } = error as { description?: string; index: number };
    if (description === undefined) throw error;
    const problem = description.replace("missing unaryOp argument", "Expected a value");
    throw new FormulaError(
      `${problem.replace("Expected expression", "Expected a value")}.`,
      Math.min(index, text.length),
    );
  } finally {
    Object.assign(Jsep, usual);
  }
}
