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

function tableOf(rows: readonly Record<string, unknown>[]): Table {
  const names = new Set(rows.flatMap((row) => Object.keys(row)));
  const column = (name: string) =>
    rows.map((row, index) => {
      const cell = Object.hasOwn(row, name) ? (row[name] ?? null) : null;
      const simple = ["string", "number", "boolean"].includes(typeof cell);
      if (simple || cell === null || cell instanceof Date) return cell as CellInput;
      throw new UserError(`"${name}" in row ${index + 1} is not a number, text, boolean or date.`);
    });
  return Table.from(Object.fromEntries([...names].map((name) => [name, column(name)])));
}

function accept(id: string, value: unknown): unknown {
  if (!Object.hasOwn(channels, id)) {
    throw new UserError(`There is no output "${id}". Use ${Object.keys(channels).join(", ")}.`);
  }
  if (value instanceof Promise) throw new UserError(`outputs.${id} is a promise. Use await.`);
  if (id === "value" || value === undefined) return value;
  if (value === null) return undefined;
  if (id === "data" && Array.isArray(value) && value.every(isRecord)) return value;
  if (id === "distances" && Array.isArray(value) && value.every(Array.isArray)) {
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
