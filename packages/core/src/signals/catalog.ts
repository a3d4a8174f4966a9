import type { Implementation } from "../extensions/implementation.js";
import type { SignalType } from "./type.js";

interface Catalog {
  readonly types: Map<string, SignalType>;
  readonly implementations: Map<string, Map<string, Implementation>>;
  /** Those that took the id of one with other code. */
  readonly clashing: WeakSet<Implementation>;
  /** Those that a new build of their module may replace. */
  readonly replaceable: WeakSet<Implementation>;
  /** Imports the add-on modules that contribute implementations of a kind. Set by the host. */
  loadKind?: (kind: string) => Promise<void>;
}

const key = Symbol.for("kumquat.catalog");
const holder = globalThis as { [key]?: Catalog };

/**
 * What this thread's modules have defined, by id. It lives on `globalThis` so that two copies of
 * this package still agree.
 */
export const catalog: Catalog = (holder[key] ??= {
  types: new Map(),
  implementations: new Map(),
  clashing: new WeakSet(),
  replaceable: new WeakSet(),
});
