import { inspect } from "node:util";
import { AnySignal, output, UserError, type ChannelValues } from "@kumquat/core";
import { distancesFrom, DistancesSignal } from "@kumquat/learn";
import { Table, TableSignal, type CellInput } from "@kumquat/table";
import { BundleSignal } from "../bundle/signal.js";
import { isRecord } from "./plain-data.js";
import { VariablesSignal } from "./variables.js";

export const channels = {
  data: output(TableSignal, { default: true, dynamic: true }),
  value: output(AnySignal, { dynamic: true }),
  bundle: output(BundleSignal),
  variables: output(VariablesSignal),
  distances: output(DistancesSignal),
};

type Id = keyof typeof channels;
type Values = Partial<ChannelValues<typeof channels>>;

const NEEDS: Record<Exclude<Id, "value">, string> = {
  data: "a Table, or an array with an object for each row",
  bundle: "a Bundle, as made by Bundle.from",
  variables: "an array of variables, such as table.domain.features",
  distances: "Distances, or a square array of arrays of numbers",
};

const KINDS: Record<string, string> = { string: "text", number: "a number", boolean: "a boolean" };

/** Mixed values are refused, as one stray word would turn a column of numbers into text. */
function columnOf(rows: readonly Record<string, unknown>[], name: string): CellInput[] {
  let first: { kind: string; row: number } | undefined;
  return rows.map((record, row) => {
    const cell = Object.hasOwn(record, name) ? (record[name] ?? null) : null;
    if (cell === null || cell === "" || Number.isNaN(cell)) return null;
    const kind = cell instanceof Date ? "a date" : KINDS[typeof cell];
    if (!kind) {
      throw new UserError(`"${name}" in row ${row + 1} is not a number, text, boolean or date.`);
    }
    first ??= { kind, row };
    if (kind === first.kind) return cell as CellInput;
    throw new UserError(
      `"${name}" is ${first.kind} in row ${first.row + 1}, but ${kind} in row ${row + 1}. ` +
        `Convert one, or use null for a missing value.`,
    );
  });
}

function tableOf(rows: readonly Record<string, unknown>[]): Table {
  const names = new Set<string>();
  for (const row of rows) for (const name of Object.keys(row)) names.add(name);
  return Table.from(Object.fromEntries([...names].map((name) => [name, columnOf(rows, name)])));
}

const isList = (row: unknown) => Array.isArray(row) || ArrayBuffer.isView(row);

function accept(id: string, value: unknown): unknown {
  if (!Object.hasOwn(channels, id)) {
    throw new UserError(`There is no output "${id}". Use ${Object.keys(channels).join(", ")}.`);
  }
  if (value instanceof Promise) throw new UserError(`outputs.${id} is a promise. Use await.`);
  if (id === "value" || value === undefined) return value;
  if (value === null) return undefined;
  if (id === "data" && Array.isArray(value) && value.every(isRecord)) return value;
  if (id === "distances" && Array.isArray(value) && value.every(isList)) {
    return distancesFrom(value as number[][]);
  }
  if (channels[id as Id].types[0].is(value)) return value;
  const given = inspect(value, { depth: 0, breakLength: Infinity }).slice(0, 60);
  throw new UserError(`outputs.${id} must be ${NEEDS[id as keyof typeof NEEDS]}, not ${given}.`);
}

/** A script's `outputs`. A wrong name or type fails at once, so the error has the script's line. */
export function collectOutputs() {
  const values: Record<string, unknown> = {};
  const outputs = new Proxy(values, {
    set: (_target, id, value) => Reflect.set(values, id, accept(String(id), value)),
  });
  /** Adds what the script returned. Rows become a table only now, as it may have gone on adding. */
  function finish(returned: unknown): Values {
    if (returned !== undefined && !isRecord(returned)) {
      throw new UserError("A script returns nothing, or its outputs by name: return { value }.");
    }
    Object.assign(outputs, returned);
    const data = accept("data", values.data);
    return { ...values, data: Array.isArray(data) ? tableOf(data) : data } as Values;
  }
  return { outputs, finish };
}
