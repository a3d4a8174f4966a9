import { UserError } from "@kumquat/core";
import type { Variable } from "./variable.js";

/** The variables of a table, in the order of its columns. Names are unique. */
export class Domain {
  readonly variables: readonly Variable[];
  readonly #indices = new Map<string, number>();

  constructor(variables: readonly Variable[]) {
    this.variables = Object.freeze([...variables]);
    variables.forEach(({ name }, index) => {
      if (this.#indices.has(name)) throw new UserError(`Two columns are named "${name}".`);
      this.#indices.set(name, index);
    });
  }

  get names(): string[] {
    return this.variables.map(({ name }) => name);
  }

  get features(): Variable[] {
    return this.variables.filter(({ role }) => role === "feature");
  }

  get targets(): Variable[] {
    return this.variables.filter(({ role }) => role === "target");
  }

  get metas(): Variable[] {
    return this.variables.filter(({ role }) => role === "meta");
  }

  /** The target, if there is exactly one. */
  get target(): Variable | undefined {
    const { targets } = this;
    return targets.length === 1 ? targets[0] : undefined;
  }

  has(name: string): boolean {
    return this.#indices.has(name);
  }

  /** The variable of this name, if there is one. */
  find(name: string | null | undefined): Variable | undefined {
    return typeof name === "string" ? this.variables[this.#indices.get(name) ?? -1] : undefined;
  }

  /** Throws a `UserError` that names the column if it is missing. */
  get(name: string): Variable {
    return this.variables[this.indexOf(name)];
  }

  /** Throws a `UserError` that names the column if it is missing. */
  indexOf(name: string): number {
    const index = this.#indices.get(name);
    if (index === undefined) throw new UserError(`The data has no column "${name}".`);
    return index;
  }

  /** `name` if it is free, or else the first free one of "name (2)", "name (3)"… */
  uniqueName(name: string): string {
    let candidate = name;
    for (let count = 2; this.has(candidate); count++) candidate = `${name} (${count})`;
    return candidate;
  }
}
