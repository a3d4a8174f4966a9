import { deepStrictEqual } from "node:assert";
import type { Domain } from "@kumquat/table";

/** Fails unless two domains have the same names, types, roles and categories, in the same order. */
export function assertDomainEqual(actual: Domain | undefined, expected: Domain): void {
  const outline = (domain: Domain | undefined) =>
    domain?.variables.map(({ name, type, role, values }) => ({ name, type, role, values }));
  deepStrictEqual(outline(actual), outline(expected));
}
