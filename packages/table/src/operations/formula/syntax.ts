import type jsep from "jsep";
import { FormulaError } from "./error.js";
import { parseWithJsep, PRECEDENCE, type Parsed } from "./grammar.js";

/** A part of a formula, and the index of the character to point at. An operator is a call. */
export type Node = { readonly at: number; readonly grouped?: boolean } & (
  | { readonly kind: "literal"; readonly value: number | string }
  | { readonly kind: "name"; readonly name: string; readonly quoted: boolean }
  | { readonly kind: "list"; readonly items: readonly Node[] }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Node[] }
);

const LONGEST = 10_000;

const SPELLINGS: Record<string, string> = {
  ...{ "=": "==", "<>": "!=", "^": "**", "!": "not", NOT: "not" },
  ...{ "||": "or", OR: "or", "&&": "and", AND: "and" },
};

const call = (name: string, at: number, ...args: Node[]): Node => ({
  kind: "call",
  name,
  at,
  args,
});
const compares = (name: string) => PRECEDENCE[name] === PRECEDENCE["=="];

/** jsep binds every sign tightly and knows no chains, so `-x ** 2`, `not a == b` and `a < b < c` are mended here. */
function binary(name: string, at: number, left: Node, right: Node): Node {
  if (left.kind !== "call" || left.grouped) return call(name, at, left, right);
  const [first, second] = left.args;
  const looser =
    left.name === "not"
      ? PRECEDENCE[name] > PRECEDENCE.and
      : left.name === "unary -" && name === "**";
  if (looser) return call(left.name, left.at, binary(name, at, first, right));
  if (compares(name) && left.name === "chain")
    return call("chain", at, first, binary(name, at, second, right));
  if (compares(name) && compares(left.name))
    return call("chain", at, left, call(name, at, second, right));
  return call(name, at, left, right);
}

const startOf = (node: jsep.Expression): number =>
  (node.start as number | undefined) ??
  startOf((node.left ?? node.test ?? node.object ?? node.callee) as jsep.Expression);

/** Reads a formula. Nothing in it is run. Throws a {@link FormulaError}. */
export function parseFormula(text: string): Node {
  if (text.length > LONGEST)
    throw new FormulaError("The formula is too long. Split it into several.", LONGEST);
  const operatorAt = ({ operator, right }: jsep.BinaryExpression) =>
    text.lastIndexOf(operator, startOf(right) - operator.length);
  const isChoice = (node: jsep.Expression): node is jsep.BinaryExpression =>
    node.type === "BinaryExpression" && PRECEDENCE[node.operator as string] === PRECEDENCE.if;

  /** `a if b else c` arrives as `(a if b) else c`, and the `otherwise` of a longer chain comes first. */
  function choice(
    node: jsep.BinaryExpression,
    otherwise: (last: Node) => Node = (last) => last,
  ): Node {
    const { left } = node;
    if (node.operator !== "else" || !isChoice(left) || left.operator !== "if") {
      throw new FormulaError("Write a choice as: value if condition else other.", operatorAt(node));
    }
    const whole = (value: Node) =>
      call("if", operatorAt(left), convert(left.right), value, otherwise(convert(node.right)));
    return isChoice(left.left) ? choice(left.left, whole) : whole(convert(left.left));
  }

  function convert(given: jsep.Expression, start?: number): Node {
    const node = given as Parsed;
    // Only the outermost node of `a.b(c)` has been given its place.
    const at = start ?? startOf(node);
    const all = (items: readonly (jsep.Expression | null)[]) =>
      items.flatMap((item) => (item ? convert(item) : []));
    switch (node.type) {
      case "Literal":
        return { kind: "literal", at, value: node.value as number | string };
      case "Identifier":
        return { kind: "name", at, name: node.name, quoted: node.quoted === true };
      case "ArrayExpression":
        return { kind: "list", at, items: all(node.elements) };
      case "Group":
        return node.items.length === 1
          ? { ...convert(node.items[0]), grouped: true }
          : { kind: "list", at, items: all(node.items) };
      case "UnaryExpression": {
        const name = SPELLINGS[node.operator] ?? node.operator;
        return call(name === "not" ? name : `unary ${name}`, at, convert(node.argument));
      }
      case "BinaryExpression":
        if (isChoice(given)) return choice(node);
        return binary(
          SPELLINGS[node.operator] ?? node.operator,
          operatorAt(node),
          convert(node.left),
          convert(node.right),
        );
      case "ConditionalExpression":
        return call("if", at, ...all([node.test, node.consequent, node.alternate]));
      case "MemberExpression":
        if (node.computed) return call("at", at, convert(node.object, at), convert(node.property));
        break;
      case "CallExpression": {
        const callee = node.callee as Parsed;
        const args = all(node.arguments);
        if (callee.type === "Identifier")
          return { ...call(callee.name, at, ...args), grouped: true };
        if (callee.type !== "MemberExpression" || callee.computed) break;
        return {
          ...call(String(callee.property.name), at, convert(callee.object, at), ...args),
          grouped: true,
        };
      }
    }
    throw new FormulaError(
      "This is not a value or a function. Put a name with a dot in `backticks`.",
      at,
    );
  }

  return withinDepth(() => convert(parseWithJsep(text)));
}

/** Runs recursive work, and reports it if the formula is nested too deeply for the stack. */
export function withinDepth<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new FormulaError("The formula is nested too deeply, or makes too long a text.", 0);
  }
}
