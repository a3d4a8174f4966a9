import { FormulaError } from "./error.js";
import { isMissing, type Form, type Type, type Value } from "./forms.js";
import { FUNCTIONS } from "./functions.js";

/** A part of a formula, ready to be computed. The bare word `missing` has no type, and fits any. */
export interface Term {
  readonly type: Type | undefined;
  readonly get: (row: number) => Value;
}

const missingOf = (type: Type | undefined): Value => (type === "text" ? null : NaN);

const isNumeric = (type: string | undefined) => type === "number" || type === "condition";

/** Does a form take these arguments? Loosely, a condition is a number and a number a condition. */
function fits({ takes }: Form, args: readonly Term[], loosely: boolean): boolean {
  const repeats = takes[takes.length - 1].endsWith("...");
  const least = takes.filter((type) => !type.endsWith("?")).length;
  if (args.length < least || (args.length > takes.length && !repeats)) return false;
  return args.every(({ type }, index) => {
    const wanted = takes[Math.min(index, takes.length - 1)].replace(/[?.]+$/, "");
    return !type || type === wanted || (loosely && isNumeric(type) && isNumeric(wanted));
  });
}

function bind(form: Form, args: readonly Term[]): Term["get"] {
  const apply = form.apply as (...values: Value[]) => Value | boolean;
  const absent = missingOf(form.gives);
  const settle = (result: Value | boolean) =>
    typeof result === "boolean" ? +result : isMissing(result) ? absent : result;
  const blocks = form.seesMissing ? () => false : isMissing;
  const [first, second] = args.map(({ get }) => get);
  // Most calls have one or two arguments, and these need no array for each row.
  if (args.length === 1) {
    return (row) => {
      const value = first(row);
      return blocks(value) ? absent : settle(apply(value));
    };
  }
  if (args.length === 2) {
    return (row) => {
      const a = first(row);
      const b = second(row);
      return blocks(a) || blocks(b) ? absent : settle(apply(a, b));
    };
  }
  return (row) => {
    const values = args.map(({ get }) => get(row));
    return values.some(blocks) ? absent : settle(apply(...values));
  };
}

/** The call of a function or operator, in the form that suits the arguments' types. */
export function callTerm(name: string, at: number, ...args: Term[]): Term {
  const forms = FUNCTIONS.get(name.toLowerCase());
  if (!forms) throw new FormulaError(`There is no function "${name}".`, at);
  const form =
    forms.find((each) => fits(each, args, false)) ?? forms.find((each) => fits(each, args, true));
  if (form) return { type: form.gives, get: bind(form, args) };
  const wanted = forms.map(({ takes }) => `(${takes.join(", ")})`).join(" or ");
  const given = args.map(({ type }) => type ?? "missing").join(", ");
  const cure = forms.some(({ takes }) => takes.length === args.length)
    ? " Convert with number(), text() or time()."
    : "";
  throw new FormulaError(
    `"${name.replace("unary ", "")}" takes ${wanted}, not (${given}).${cure}`,
    at,
  );
}

/** `if`: its branches have one type, and a missing condition gives a missing result. */
export function choiceTerm(at: number, args: readonly Term[]): Term {
  const [test, yes, no] = args;
  if (args.length !== 3 || !isNumeric(test.type)) {
    throw new FormulaError('"if" takes a condition and two values.', at);
  }
  const types = [...new Set([yes.type, no.type].filter((type) => type !== undefined))];
  if (types.length > 1 && !types.every(isNumeric)) {
    throw new FormulaError(
      `The two values of "if" must have one type, not ${types.join(" and ")}.`,
      at,
    );
  }
  const type = types.length > 1 ? "number" : types[0];
  const absent = missingOf(type);
  function get(row: number): Value {
    const passed = test.get(row);
    const value = isMissing(passed) ? absent : (passed ? yes : no).get(row);
    return isMissing(value) ? absent : value;
  }
  return { type, get };
}
