import { catalog } from "../signals/catalog.js";
import { UserError } from "../widget/user-error.js";

/**
 * Code that plain data can name: a learner, a transform, a file format. Functions cannot cross
 * threads, so a value carries the id and each thread looks the code up.
 */
export interface Implementation {
  /** What it is, such as `learner`. */
  readonly kind: string;
  /** Namespaced, as in `my-addon/boosting`. */
  readonly id: string;
}

/** The same for two copies of one module, which may both define an id. */
function codeOf(implementation: Implementation): string {
  const parts = Object.values(implementation).filter((part) => typeof part !== "object");
  return parts.map(String).join("\n");
}

/** Makes an implementation known by its id. Export the result from the add-on's module. */
export function defineImplementation<T extends Implementation>(implementation: T): T {
  const known = catalog.implementations.get(implementation.kind) ?? new Map<string, T>();
  const earlier = known.get(implementation.id);
  if (earlier && !catalog.replaceable.has(earlier)) {
    const differs = catalog.clashing.has(earlier) || codeOf(earlier) !== codeOf(implementation);
    if (differs) catalog.clashing.add(implementation);
  }
  catalog.implementations.set(implementation.kind, known.set(implementation.id, implementation));
  return implementation;
}

/** Lets a new build of a module, in this same thread, take the ids that are known now. */
export function expectNewBuild(): void {
  for (const known of catalog.implementations.values()) {
    for (const each of known.values()) catalog.replaceable.add(each);
  }
}

/** Looks up an implementation. The engine has loaded all that a widget's inputs can name. */
export function findImplementation<T extends Implementation>(kind: T["kind"], id: string): T {
  const found = catalog.implementations.get(kind)?.get(id);
  if (found && catalog.clashing.has(found)) {
    throw new UserError(`More than one ${kind} has the id "${id}". Each needs an id of its own.`);
  }
  if (found) return found as T;
  throw new UserError(`The ${kind} "${id}" is not available. Install the add-on that provides it.`);
}

/** Every implementation of a kind, after importing the installed add-ons that export one. */
export async function loadImplementations<T extends Implementation>(kind: T["kind"]): Promise<T[]> {
  await catalog.loadKind?.(kind);
  return [...(catalog.implementations.get(kind)?.values() ?? [])] as T[];
}

export function isImplementation(value: unknown): value is Implementation {
  const { kind, id } = (value ?? {}) as Partial<Implementation>;
  return !!kind && !!id && catalog.implementations.get(kind)?.get(id) === value;
}
