import { arithmetic, form, math, seeing, type Form } from "./forms.js";

const comparison = (apply: (a: number, b: number) => boolean) =>
  (["number", "text", "time"] as const).map((type) => form([type, type], "condition", apply));

/** "and" and "or": one decisive side settles it, even if the other is missing. */
const logic = (decisive: number) =>
  seeing([
    form(["condition", "condition"], "condition", (a: number, b: number) => {
      const [first, second] = [Math.abs(Math.sign(a)), Math.abs(Math.sign(b))];
      return first === decisive || second === decisive ? decisive : Math.min(first, second);
    }),
  ]);

export const OPERATORS: Record<string, Form[]> = {
  "+": [
    ...arithmetic((a, b) => a + b),
    form(["text", "text"], "text", (a: string, b: string) => a + b),
    form(["time", "number"], "time", (a: number, b: number) => a + b),
    form(["number", "time"], "time", (a: number, b: number) => a + b),
  ],
  "-": [
    ...arithmetic((a, b) => a - b),
    form(["time", "time"], "number", (a: number, b: number) => a - b),
    form(["time", "number"], "time", (a: number, b: number) => a - b),
  ],
  "*": arithmetic((a, b) => a * b),
  "/": arithmetic((a, b) => (b === 0 ? NaN : a / b)),
  "//": arithmetic((a, b) => (b === 0 ? NaN : Math.floor(a / b))),
  "%": arithmetic((a, b) => (a % b !== 0 && a < 0 !== b < 0 ? (a % b) + b : (a % b) + 0)),
  "**": arithmetic(Math.pow),
  "unary -": math((x) => 0 - x),
  "unary +": math((x) => x),
  "==": comparison((a, b) => a === b),
  "!=": comparison((a, b) => a !== b),
  "<": comparison((a, b) => a < b),
  "<=": comparison((a, b) => a <= b),
  ">": comparison((a, b) => a > b),
  ">=": comparison((a, b) => a >= b),
  and: logic(0),
  or: logic(1),
  not: [form(["condition"], "condition", (x: number) => x === 0)],
};
