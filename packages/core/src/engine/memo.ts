import type { Memo } from "../widget/context.js";
import type { JobEvent, MemoEntry } from "./jobs.js";
import type { ValueStore } from "./value-store.js";

/** A job's view of its node's memo. New entries go to the engine at once, to outlive this thread. */
export function openMemo(
  stored: ReadonlyMap<string, MemoEntry>,
  store: ValueStore,
  modules: readonly string[],
  emit: (event: JobEvent) => void,
) {
  const entries = new Map(stored);
  const used = new Set<string>();

  const memo: Memo = <T>(name: string, given: readonly unknown[], compute: () => T): T => {
    used.add(name);
    const dependencies = store.fingerprint(given);
    const known = entries.get(name);
    if (known?.dependencies === dependencies) {
      const value = store.open(known.key);
      return (known.wasPromise ? Promise.resolve(value) : value) as T;
    }
    const remember = <V>(value: V, wasPromise: boolean): V => {
      const envelope = store.keep(value, modules);
      const entry = { dependencies, wasPromise, key: envelope.key };
      entries.set(name, entry);
      emit({ type: "memo", name, entry, envelope });
      return value;
    };
    const result = compute();
    if (result instanceof Promise) return result.then((value) => remember(value, true)) as T;
    return remember(result, false);
  };

  function recall<T>(name: string): T | undefined {
    const entry = entries.get(name);
    return entry && (store.open(entry.key) as T);
  }

  return { memo, recall, used };
}
