import type { Variable } from "../../domain/variable.js";
import type { Table } from "../../table/table.js";
import { randomAt } from "../random.js";
import { readAsText } from "../texts.js";
import { parseTime } from "../time.js";
import { denseNumbers } from "../values.js";
import { callTerm, choiceTerm, type Term } from "./calls.js";
import { FormulaError } from "./error.js";
import type { Type, Value } from "./forms.js";
import { parseFormula, type Node } from "./syntax.js";

/** Chains and lists repeat their parts, so a short formula can stand for a huge one. */
const MOST_TERMS = 50_000;

const constant = (type: Type | undefined, value: Value): Term => ({ type, get: () => value });

const CONSTANTS = new Map([
  ["true", constant("condition", 1)],
  ["false", constant("condition", 0)],
  ["pi", constant("number", Math.PI)],
  ["e", constant("number", Math.E)],
  ["inf", constant("number", Infinity)],
  ...["missing", "nan", "none", "null"].map((name) => [name, constant(undefined, NaN)] as const),
]);

/** A column's name as it can be written without backticks. */
const bareName = (name: string) => name.replace(/[^\p{L}\p{N}_]/gu, "_").replace(/^\d/, "_$&");

function findColumn({ domain }: Table, node: Node & { kind: "name" }): Variable | undefined {
  const exact = domain.find(node.name);
  if (exact || node.quoted) return exact;
  const [first, second] = domain.variables.filter(({ name }) => bareName(name) === node.name);
  if (!second) return first;
  throw new FormulaError(
    `This could be \`${first.name}\` or \`${second.name}\`. Write the one you mean.`,
    node.at,
  );
}

function columnTerm(table: Table, { name, type }: Variable): Term {
  const column = table.column(name);
  if (type === "text" || type === "categorical") {
    const read = readAsText(column);
    return { type: "text", get: (row) => read(row) || null };
  }
  const numbers = denseNumbers(column.data);
  return type === "time"
    ? { type, get: (row) => numbers[row] / 1000 }
    : { type: "number", get: (row) => numbers[row] };
}

/** The functions that depend on which row it is. A row draws the same wherever it stands. */
function rowTerm(table: Table, name: string, seed: number): Term | undefined {
  const { numbers } = table.rowIds;
  const draw = (row: number, stream = 0) => randomAt(seed + stream, numbers?.[row] ?? row);
  const get = new Map<string, Term["get"]>([
    ["rownumber", (row) => row + 1],
    ["random", (row) => draw(row)],
    [
      "randomnormal",
      (row) => Math.sqrt(-2 * Math.log(1 - draw(row))) * Math.cos(2 * Math.PI * draw(row, 1)),
    ],
  ]).get(name.toLowerCase());
  return get && { type: "number", get };
}

/** Checks a formula against a table's columns, and makes the function that computes a row. */
export function compileFormula(
  table: Table,
  text: string,
  seed: number,
): Term & { inputs: Variable[] } {
  const columns = new Map<Variable, Term>();
  let terms = 0;

  function nameTerm(node: Node & { kind: "name" }): Term {
    const variable = findColumn(table, node);
    if (variable) {
      const term = columns.get(variable) ?? columnTerm(table, variable);
      columns.set(variable, term);
      return term;
    }
    const lower = node.name.toLowerCase();
    // A column "E" that has gone missing must not turn into a constant.
    const known = !node.quoted && node.name !== "E" && CONSTANTS.get(lower);
    if (known) return known;
    const near = table.domain.names.find((name) => bareName(name).toLowerCase().startsWith(lower));
    const hint = near ? `Did you mean \`${near}\`?` : "If you mean a text, put it in quotes.";
    throw new FormulaError(`The data has no column "${node.name}". ${hint}`, node.at);
  }

  function comparison(name: string, at: number, nodes: readonly Node[]): Term {
    const sides = nodes.map(build);
    const args = nodes.map((node, index) => {
      if (!sides[index].type || (node.kind === "literal" && node.value === "")) {
        throw new FormulaError("Nothing compares with a missing value. Use isMissing().", node.at);
      }
      if (
        node.kind !== "literal" ||
        sides[1 - index].type !== "time" ||
        sides[index].type !== "text"
      )
        return sides[index];
      const time = parseTime(String(node.value));
      if (Number.isNaN(time))
        throw new FormulaError("Write a time as 2024-01-15 or 2024-01-15 08:30.", node.at);
      return constant("time", time / 1000);
    });
    return callTerm(name, at, ...args);
  }

  function membership(at: number, [item, among]: readonly Node[]): Term {
    if (among.kind !== "list" && !(among.grouped && among.kind === "literal"))
      return callTerm("contains", at, build(among), build(item));
    const options = among.kind === "list" ? among.items : [among];
    const tests = options.map((option) => comparison("==", option.at, [item, option]));
    return tests.reduce((any, next) => callTerm("or", at, any, next), constant("condition", 0));
  }

  function build(node: Node): Term {
    const { at } = node;
    if (++terms > MOST_TERMS)
      throw new FormulaError("The formula is too large. Split it into several.", at);
    if (node.kind === "literal")
      return constant(typeof node.value === "string" ? "text" : "number", node.value);
    if (node.kind === "name") return nameTerm(node);
    if (node.kind === "list")
      throw new FormulaError('A list can only follow "in". Write decimals with a point.', at);
    const { name, args } = node;
    if (/^[=!<>]/.test(name)) return comparison(name, at, args);
    if (name === "in" && args.length === 2) return membership(at, args);
    if (name === "not in") return callTerm("not", at, membership(at, args));
    if (name.toLowerCase() === "if") return choiceTerm(at, args.map(build));
    const ofRow = args.length === 0 ? rowTerm(table, name, seed + 2 * terms) : undefined;
    return ofRow ?? callTerm(name, at, ...args.map(build));
  }

  return { ...build(parseFormula(text)), inputs: [...columns.keys()] };
}
