import { UserError } from "@kumquat/core";
import { Table } from "@kumquat/table";
import { isRecord } from "../script/plain-data.js";

type Parameters = Record<string, unknown>;

function fromQuery(text: string): Parameters {
  const query = new URLSearchParams(text);
  const valueOf = (all: string[]) => (all.length === 1 ? all[0] : all);
  return Object.fromEntries([...query.keys()].map((name) => [name, valueOf(query.getAll(name))]));
}

/** What arrives on the Parameters input, by name. */
export function parametersOf(value: unknown): Parameters {
  if (value === undefined) return {};
  if (isRecord(value)) return value;
  if (typeof value === "string") return fromQuery(value);
  if (!Table.is(value)) {
    throw new UserError('Parameters must be an object, text such as "a=1&b=2", or a table row.');
  }
  if (value.length === 1) return value.toRecords()[0];
  throw new UserError(`A table of parameters must have one row, and this has ${value.length}.`);
}

/** A list repeats its name. A missing value is left out. */
export function asForm(parameters: Parameters): URLSearchParams {
  const form = new URLSearchParams();
  for (const [name, given] of Object.entries(parameters)) {
    for (const value of [given].flat()) {
      if (value === null || value === undefined) continue;
      if (typeof value === "object" && !(value instanceof Date)) {
        throw new UserError(`The parameter "${name}" is nested. Send it by POST, as JSON.`);
      }
      form.append(name, value instanceof Date ? value.toISOString() : String(value));
    }
  }
  return form;
}

export function asJson(parameters: Parameters): string {
  return JSON.stringify(parameters, (name, value: unknown) => {
    const inexact = typeof value === "number" && !Number.isFinite(value);
    const instance =
      typeof value === "object" && value && !Array.isArray(value) && !isRecord(value);
    if (!inexact && !instance && typeof value !== "bigint") return value;
    throw new UserError(`The parameter "${name}" cannot be written as JSON.`);
  });
}
